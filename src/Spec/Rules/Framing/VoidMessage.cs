using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>Note 5 of the section calls a START that is directly followed by a STOP illegal.</summary>
internal static class VoidMessage
{
    public static readonly Rule Rule = Rule.Error(
            "void-message",
            "UM10204 3.1.10",
            "An address byte follows every START."
        )
        .ForEvery<Segment>(HasAddress);

    static Verdict HasAddress(Segment segment, Limits limits) =>
        segment switch
        {
            { IsVoid: true } when segment.MayHideClocks(limits) => Undecidable,
            { IsVoid: true, MayBeSupply: true } => Broken(new StartMayBeSupply()).AsAdvice(),
            { IsVoid: true, Closing: Closing.RepeatedStart } => Broken(new StartThenStart()),
            { IsVoid: true } => Broken(new StartThenStop()),
            { Address: not null } => Held,
            _ => NotApplicable,
        };

    sealed record StartMayBeSupply()
        : Reason(
            NoKind,
            "The lines made a START with no address after it, "
                + "but in a way that the supply coming or going would explain."
        );

    sealed record StartThenStart()
        : Reason(NoKind, "A START was followed by another START, with no address between them.");

    sealed record StartThenStop() : Reason(NoKind, "A START was followed by a STOP, with no address between them.");
}
