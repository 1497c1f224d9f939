using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// Each answer is put to the slave's declared behaviour, which gives the nearest answer that it allows. Answers that
/// belong to an optional feature are left to that feature's rule.
/// </summary>
internal static class MatchesModel
{
    const string Acknowledge = "acknowledge";

    public static readonly Rule Rule = Rule.Error(
            "matches-model",
            "target contract",
            "A slave's acknowledges and data are ones that its declared behaviour allows."
        )
        .ForEvery<Answer>(IsAllowed);

    static Verdict IsAllowed(Answer answer) =>
        answer switch
        {
            { Feature: not AnswerFeature.Ordinary } => NotApplicable,

            // These two are left to address-match.
            { To: AnswerTo.OtherAddress } or { To: AnswerTo.OwnAddress, IsAckDue: true } => NotApplicable,

            { IsAsDue: true } => Held,
            { To: AnswerTo.Read } => Broken(new SentWrongByte(answer.Given, answer.Due)),
            { To: AnswerTo.OwnAddress } => Broken(new AcknowledgedWhileBusy()),
            { IsAck: true } => Broken(new AcknowledgedUnwantedByte(answer.Byte)),
            _ => Broken(new RefusedByte(Acknowledge, answer.Byte)),
        };

    sealed record AcknowledgedWhileBusy()
        : SlaveOutOfStep(Acknowledge, "acknowledged its address when it should have been busy");

    sealed record AcknowledgedUnwantedByte(byte Value)
        : SlaveOutOfStep(Acknowledge, $"acknowledged the byte 0x{Value:X2}, which it should have refused");
}
