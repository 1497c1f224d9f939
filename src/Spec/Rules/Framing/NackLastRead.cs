using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>A slave that is acknowledged puts its next bit on SDA, which can block the STOP.</summary>
internal static class NackLastRead
{
    public static readonly Rule Rule = Rule.Error(
            "nack-last-read",
            "UM10204 3.1.10",
            "A master answers the last byte it reads with a NACK, before a STOP or repeated START."
        )
        .ForEvery<Segment>(ReadEndsWithNack);

    static Verdict ReadEndsWithNack(Segment segment, Limits limits)
    {
        if (segment is { Closing: Closing.None } or { IsCutMidByte: true })
            return NotApplicable;
        if (segment.Bytes is not [.., { Transmitter: Role.Slave, FollowsNack: false } lastRead])
            return NotApplicable;
        return lastRead.IsAcked
            ? Broken(new AcknowledgedLastByte()).At(lastRead.Acknowledge).Unless(segment.IsUndersampled(limits))
            : Held;
    }

    sealed record AcknowledgedLastByte()
        : Reason(NoKind, "The master acknowledged the last byte it read, which tells the slave to send another.");
}
