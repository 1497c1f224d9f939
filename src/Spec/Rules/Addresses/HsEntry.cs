using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>How High-speed mode begins. Its times are held by the timing rules, with that mode's limits.</summary>
internal static class HsEntry
{
    public static readonly Rule Rule = Rule.Error(
            "hs-entry",
            "UM10204 5.3",
            "High-speed mode runs from a master code, its NACK and a repeated START, to the STOP. "
                + "In it a slave stretches only straight after an acknowledge bit."
        )
        .Optional()
        .ForEveryLegibleSegment(RepeatedStartFollowsMasterCode)
        .ForEvery<Exchange>(Profile.HighSpeed, OpensWithMasterCode)
        .ForEvery<Turn>(Profile.HighSpeed, StretchesOnlyBetweenBytes);

    static Verdict RepeatedStartFollowsMasterCode(Segment segment) =>
        segment switch
        {
            // An acknowledge of a master code is left to reserved-ack.
            { Purpose: not Purpose.MasterCode } or { Bytes: [{ IsAcked: true }, ..] } => NotApplicable,

            { Bytes: [_, var next, ..] } => Broken(new ByteAfterMasterCode())
                .At(next)
                .AsAdviceIf(segment.IsOnBareLines),
            { Closing: Closing.RepeatedStart } => Held,
            _ => NotApplicable,
        };

    static Verdict OpensWithMasterCode(Exchange exchange) =>
        exchange.Segments switch
        {
            [{ Purpose: Purpose.MasterCode }, ..] => Held,
            [{ Bytes: [var first, ..] }, ..] => Broken(new NoMasterCode()).At(first),
            _ => NotApplicable,
        };

    // The low phase straight after an acknowledge bit belongs to the first clock of the next byte.
    static Verdict StretchesOnlyBetweenBytes(Turn turn) =>
        turn switch
        {
            { IsHighSpeed: false } or { Place.Stage: not Stage.Bit } => NotApplicable,
            { WasStretched: true, Place.ClockInByte: not 0 } => Broken(new StretchedInsideByte()),
            _ => Held,
        };

    sealed record ByteAfterMasterCode()
        : Reason(NoKind, "The master code was followed by a byte, where a repeated START was due.");

    sealed record NoMasterCode()
        : Reason(Kind: "no master code", "The master claims High-speed mode, but sent no master code.");

    sealed record StretchedInsideByte()
        : Reason(Kind: "stretch", "The slave stretched the clock inside a byte, in High-speed mode.");
}
