using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The general call is the first byte 0x00, and is meant for every slave that wants it.</summary>
internal static class GeneralCall
{
    public static readonly Rule Rule = Rule.Error(
            "general-call",
            "UM10204 3.1.13",
            "The second byte of a general call is never 0x00. A slave that claims the general call acknowledges it."
        )
        .Optional()
        .ForEveryLegibleSegment(SecondByteIsNotZero)
        .ForEvery<Answer>(SlaveAcknowledges);

    static Verdict SecondByteIsNotZero(Segment segment) =>
        segment switch
        {
            { Purpose: not Purpose.GeneralCall } or { Bytes.Count: < 2 } => NotApplicable,
            { Bytes: [_, { Value: 0x00 } second, ..] } => Broken(new SecondByteWasZero())
                .At(second)
                .AsAdviceIf(segment.IsOnBareLines),
            _ => Held,
        };

    static Verdict SlaveAcknowledges(Answer answer) =>
        answer switch
        {
            { Feature: not AnswerFeature.GeneralCall } => NotApplicable,
            { IsAsDue: true } => Held,
            { To: AnswerTo.OwnAddress } => Broken(new RefusedGeneralCall()),
            _ => Broken(new RefusedByte(AckKinds.MissingForByte, answer.Byte)),
        };

    sealed record SecondByteWasZero()
        : Reason(NoKind, "The second byte of a general call was 0x00, which is not allowed.");

    sealed record RefusedGeneralCall()
        : SlaveOutOfStep(AckKinds.MissingForAddress, "did not acknowledge the general call");
}
