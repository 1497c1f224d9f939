using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>A write of both address bytes selects a slave, until the STOP or another address.</summary>
internal static class TenBit
{
    public static readonly Rule Rule = Rule.Error(
            "ten-bit",
            "UM10204 3.1.11",
            "A 10-bit address is 11110, two bits, a write, and eight more bits. "
                + "A read repeats only the first byte, and only the slave that matched both answers."
        )
        .Optional()
        .ForEveryLegibleSegment(OnlySelectedSlaveAnswersRead)
        .ForEvery<Exchange>(MasterSpellsAddress)
        .ForEvery<Answer>(SlaveMatchesBothBytes);

    static Verdict OnlySelectedSlaveAnswersRead(Segment segment) =>
        segment switch
        {
            // Where the master is known, its requests say more than the wire does: see the next predicate.
            { Purpose: not Purpose.TenBit } or { By: Role.Master } => NotApplicable,

            { TenBitAddress: not null } => Held,
            { Direction: Direction.Read, Bytes: [{ IsAcked: true } first, ..] } => Broken(new UnselectedReadAnswered())
                .At(first)
                .Blaming(Role.Slave)
                .AsAdviceIf(segment.IsOnBareLines),
            _ => NotApplicable,
        };

    // A call's requests spell a 10-bit address as the standard does, so the wire has only to carry them.
    static Verdict MasterSpellsAddress(Exchange exchange) =>
        exchange.HasTenBitAddress ? WireMatchesRequest.CarriesRequests(exchange) : NotApplicable;

    static Verdict SlaveMatchesBothBytes(Answer answer) =>
        answer switch
        {
            { Feature: not AnswerFeature.TenBit } => NotApplicable,
            { IsAsDue: true } => Held,

            // The first byte.
            { To: AnswerTo.OwnAddress, IsAck: false } => Broken(
                new RefusedOwnAddress(AckKinds.MissingForAddress, answer.Byte)
            ),
            { To: AnswerTo.OwnAddress, Direction: Direction.Write } => Broken(new MatchedWrongFirstByte(answer.Byte)),
            { To: AnswerTo.OwnAddress } => Broken(new AcknowledgedUnselectedRead()),

            // The second byte.
            { IsAck: true } => Broken(new AcknowledgedAnothersName(answer.Byte)),
            _ => Broken(new RefusedByte(AckKinds.MissingForByte, answer.Byte)),
        };

    sealed record UnselectedReadAnswered()
        : Reason(NoKind, "A 10-bit read was acknowledged, though no write had selected a slave.");

    sealed record MatchedWrongFirstByte(byte First)
        : SlaveOutOfStep(
            AckKinds.WrongForAddress,
            $"acknowledged the first byte 0x{First:X2}, which begins another slave's address"
        );
}
