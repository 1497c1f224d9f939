using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The slave's declared behaviour says which addresses are its own, and when it may be busy.</summary>
internal static class AddressMatch
{
    public static readonly Rule Rule = Rule.Error(
            "address-match",
            "UM10204 3.1.10",
            "A slave acknowledges its own address unless it may be busy, and no other."
        )
        .ForEvery<Answer>(AcknowledgesOwnAddress)
        .ForEvery<Answer>(IgnoresOtherAddresses);

    // Acknowledging when it must be busy is left to matches-model, and the optional features to their own rules.
    static Verdict AcknowledgesOwnAddress(Answer answer) =>
        answer switch
        {
            not { To: AnswerTo.OwnAddress, Feature: AnswerFeature.Ordinary, IsAckDue: true } => NotApplicable,
            { IsAck: true } => Held,
            _ => Broken(new RefusedOwnAddress(Kind: "own address", answer.Byte)),
        };

    static Verdict IgnoresOtherAddresses(Answer answer) =>
        answer switch
        {
            { To: not AnswerTo.OtherAddress } => NotApplicable,

            // Any slave may answer the general call, and the first bytes of 10-bit addresses and device IDs (3.1.12).
            { Byte: FirstByte.GeneralCall or >= FirstByte.FirstTenBit } => Held,

            // The other reserved bytes are left to reserved-ack and reserved-address.
            { Byte: < FirstByte.FirstOrdinary } => NotApplicable,

            { IsAck: true } => Broken(new AcknowledgedOtherAddress(FirstByte.AddressOf(answer.Byte))),
            _ => Held,
        };

    sealed record AcknowledgedOtherAddress(int Address)
        : SlaveOutOfStep(Kind: "another address", $"acknowledged 0x{Address:X2}, which is not its address");
}
