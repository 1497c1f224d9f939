using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// A system that never uses a reserved address for its purpose may give it to a slave. So this is only a warning, and
/// on bare lines the other rules of this group make a warning of whatever such a slave would explain.
/// </summary>
internal static class ReservedAddress
{
    public static readonly Rule Rule = Rule.Warning(
            "reserved-address",
            "UM10204 3.1.12",
            "A slave's address is from 0x08 to 0x77."
        )
        .Optional()
        .ForEveryLegibleSegment(NobodyAnswers)
        .ForEvery<Answer>(SlaveIgnoresReservedAddresses)
        .ForEvery<Answer>(OwnAddressIsOrdinary);

    static Verdict NobodyAnswers(Segment segment)
    {
        var isReserved = segment.Purpose is Purpose.StartByte or Purpose.Cbus or Purpose.Reserved or Purpose.MasterCode;
        if (!isReserved || segment.IsCutMidByte)
            return NotApplicable;

        var first = segment.Bytes[0];
        if (!first.IsAcked)
            return Held;

        // An acknowledge of a real START byte or master code is left to reserved-ack.
        if (segment.IsPreamble)
            return NotApplicable;
        return Broken(new SomeSlaveAnswered(FirstByte.AddressOf(first.Value))).At(first).Blaming(Role.Slave);
    }

    // These are the addresses 0x02 and 0x03. Those from 0x78 up are open to any slave: see address-match.
    static Verdict SlaveIgnoresReservedAddresses(Answer answer) =>
        answer switch
        {
            not { To: AnswerTo.OtherAddress, Purpose: Purpose.Reserved, Byte: < FirstByte.FirstOrdinary } =>
                NotApplicable,
            { IsAck: true } => Broken(new AcknowledgedReservedByte(answer.Byte)),
            _ => Held,
        };

    static Verdict OwnAddressIsOrdinary(Answer answer) =>
        answer switch
        {
            not { To: AnswerTo.OwnAddress, Feature: AnswerFeature.Ordinary, IsAck: true } => NotApplicable,
            { Purpose: Purpose.Ordinary or Purpose.GeneralCall or Purpose.StartByte } => NotApplicable,
            _ => Broken(new OwnAddressIsReserved(FirstByte.AddressOf(answer.Byte))),
        };

    sealed record SomeSlaveAnswered(int Address)
        : Reason(NoKind, $"A slave answered at 0x{Address:X2}, which is reserved.");

    sealed record OwnAddressIsReserved(int Address)
        : Reason(NoKind, $"The slave answers at 0x{Address:X2}, which is reserved.");
}
