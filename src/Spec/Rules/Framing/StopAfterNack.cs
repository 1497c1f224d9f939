using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The standard says that after a NACK a master "can" make a STOP or repeated START. It forbids nothing else, so this
/// is only a warning.
/// </summary>
internal static class StopAfterNack
{
    public static readonly Rule Rule = Rule.Warning(
            "stop-after-nack",
            "UM10204 3.1.6",
            "A NACK is followed by a STOP or repeated START."
        )
        .ForEvery<Segment>(NackEndsMessage);

    static Verdict NackEndsMessage(Segment segment, Limits limits)
    {
        if (segment is not { IsCutMidByte: false, FirstNack: { } nack })
            return NotApplicable;
        if (segment.Bytes.FirstOrDefault(wireByte => wireByte.FollowsNack) is { } next)
            return Broken(new ClockedAfterNack(nack.Index)).At(next).Unless(segment.IsUndersampled(limits));
        return segment.Closing == Closing.None ? NotApplicable : Held;
    }

    sealed record ClockedAfterNack(int RefusedByte)
        : Reason(NoKind, $"The master clocked another byte after the NACK of {Place.TheByte(RefusedByte)}.");
}
