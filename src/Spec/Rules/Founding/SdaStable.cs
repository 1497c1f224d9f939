using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// On the wire, every SDA edge while SCL is high is a START or STOP. Unstable data therefore shows as a condition in
/// the wrong place, or as one that a slave made.
/// </summary>
internal static class SdaStable
{
    public static readonly Rule Rule = Rule.Error(
            "sda-stable",
            "UM10204 3.1.3",
            "SDA changes only while SCL is low, except for a START or STOP between bytes."
        )
        .ForEvery<Segment>(MessageEndsBetweenBytes)
        .ForEvery<Turn>(SlaveKeepsSdaWhileSclIsHigh);

    static Verdict MessageEndsBetweenBytes(Segment segment, Limits limits) =>
        segment switch
        {
            { Closing: Closing.None } => NotApplicable,

            // A condition before any bit is left to void-message, and one after eight bits to ack-ninth-clock.
            { IsVoid: true } or { LooseBits.Count: 8 } => NotApplicable,

            { IsCutMidByte: true } when segment.IsUndersampled(limits) => Undecidable,
            { IsCutMidByte: true } => Broken(new ConditionInsideByte(segment.Closing, segment.LooseBits.Count)),
            { By: Role.Slave } => Broken(new ConditionBySlave()),
            _ => Held,
        };

    static Verdict SlaveKeepsSdaWhileSclIsHigh(Turn turn) =>
        turn switch
        {
            // What a slave does on a free bus, or to SCL, is left to slave-quiet.
            { Duty: Duty.Idle } or { Moved: Line.Scl } => NotApplicable,

            { Moved: Line.Sda, HoldsSda: true } => Broken(new ReleasedSdaWhileHigh()),
            { Moved: Line.Sda } => Broken(new PulledSdaWhileHigh()),
            _ => Held,
        };

    sealed record ConditionInsideByte(Closing Closing, int Clocks)
        : Reason(NoKind, $"{Closing.Describe()} {Words.Count(Clocks, "clock")} into a byte.");

    sealed record ConditionBySlave()
        : Reason(NoKind, "The slave moved SDA while SCL was high. Only a master makes a START or STOP.");

    sealed record ReleasedSdaWhileHigh() : SlaveOutOfStep(NoKind, "let go of SDA while SCL was high");

    sealed record PulledSdaWhileHigh() : SlaveOutOfStep(NoKind, "pulled SDA low while SCL was high");
}
