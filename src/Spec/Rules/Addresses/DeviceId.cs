using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>A write to 0x7C names a slave. After a repeated START, a read of 0x7C gives that slave's ID.</summary>
internal static class DeviceId
{
    const int IdLength = 3;

    public static readonly Rule Rule = Rule.Error(
            "device-id",
            "UM10204 3.1.17",
            "A device ID is read at 0x7C, from the one slave that was just named there. "
                + "It is three bytes that never change, and then repeats."
        )
        .Optional()
        .ForEveryLegibleSegment(segment => NamedSlaveSendsId(segment).AsAdviceIf(segment.IsOnBareLines))
        .ForEvery<Answer>(SlaveAnswersOnlyWhenNamed);

    static Verdict NamedSlaveSendsId(Segment segment)
    {
        if (segment is not { Purpose: Purpose.DeviceId, Direction: Direction.Read, Bytes: [{ IsAcked: true }, ..] })
            return NotApplicable;

        // Where the master is under test, the slave is the suite's own.
        if (segment.By == Role.Master)
            return NotApplicable;

        if (!segment.IsIdSelected)
            return Broken(new SentWithoutBeingNamed()).At(segment.Bytes[0]).Blaming(Role.Slave);
        if (FirstByteNotRepeated(segment) is { } different)
            return Broken(new DidNotRepeat()).At(different).Blaming(Role.Slave);
        return Held;
    }

    static WireByte? FirstByteNotRepeated(Segment segment) =>
        segment
            .Bytes.Where(sent => sent is { Index: > IdLength, FollowsNack: false })
            .FirstOrDefault(sent => sent.Value != segment.Bytes[sent.Index - IdLength].Value);

    static Verdict SlaveAnswersOnlyWhenNamed(Answer answer) =>
        answer switch
        {
            { Feature: not AnswerFeature.DeviceId } => NotApplicable,
            { IsAsDue: true } => Held,
            { To: AnswerTo.Read } => Broken(new SentWrongByte(answer.Given, answer.Due)),

            // The address 0x7C.
            { To: AnswerTo.OwnAddress, IsAck: false } => Broken(new RefusedIdAddress()),
            { To: AnswerTo.OwnAddress } => Broken(new AcknowledgedUnselectedRead()),

            // The byte that names a slave.
            { IsAck: true } => Broken(new AcknowledgedAnothersName(answer.Byte)),
            _ => Broken(new RefusedByte(AckKinds.MissingForByte, answer.Byte)),
        };

    sealed record SentWithoutBeingNamed()
        : Reason(NoKind, "A device ID was sent, though no slave had been named for it.");

    sealed record DidNotRepeat() : Reason(NoKind, "After its third byte, the device ID did not begin again.");

    sealed record RefusedIdAddress()
        : SlaveOutOfStep(AckKinds.MissingForAddress, "did not acknowledge the device ID address");
}
