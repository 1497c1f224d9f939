using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The CBUS address is in 3.1.12 and the master code in 5.3.2.</summary>
internal static class ReservedAck
{
    public static readonly Rule Rule = Rule.Error(
            "reserved-ack",
            "UM10204 3.1.15",
            "Nobody acknowledges the START byte, a CBUS address or a High-speed master code."
        )
        .Optional()
        .ForEveryLegibleSegment(NobodyAcknowledgesPreamble)
        .ForEvery<Answer>(SlaveStaysSilent);

    static Verdict NobodyAcknowledgesPreamble(Segment segment) =>
        segment switch
        {
            { IsPreamble: false } => NotApplicable,
            { Bytes: [{ IsAcked: true } first] } => Broken(new SomeSlaveAcknowledged(first.Value))
                .At(first.Acknowledge)
                .Blaming(Role.Slave)
                .AsAdviceIf(segment.IsOnBareLines),
            _ => Held,
        };

    static Verdict SlaveStaysSilent(Answer answer) =>
        answer switch
        {
            { To: not AnswerTo.OtherAddress } => NotApplicable,
            { Purpose: not (Purpose.StartByte or Purpose.Cbus or Purpose.MasterCode) } => NotApplicable,
            { IsAck: true } => Broken(new AcknowledgedReservedByte(answer.Byte)),
            _ => Held,
        };

    sealed record SomeSlaveAcknowledged(byte First)
        : Reason(NoKind, $"A slave acknowledged {FirstByte.Describe(First)}.");
}
