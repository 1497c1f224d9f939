using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The code covers every byte of the transaction, with its address bytes.</summary>
internal static class SmbusPec
{
    public static readonly Rule Rule = Rule.Error(
            "smbus-pec",
            "SMBus",
            "With packet error checking, a transaction ends with the CRC-8 of all its bytes, "
                + "and a master does not accept a wrong one."
        )
        .Optional()
        .ForEvery<Segment>(EndsWithRightCode)
        .ForEvery<Exchange>(MasterRejectsWrongCode)
        .ForEvery<Exchange>(MasterClocksTheCode)
        .ForEvery<Answer>(SlaveGivesAndTakesRightCode);

    /// <summary>Whether the call's last byte should be the code, and is not.</summary>
    public static bool HasWrongCode(Exchange exchange, Limits limits) =>
        limits.Has(Profile.Pec) && exchange.Segments is [.., { EndsWithData: true, Pec: not 0 }];

    /// <summary>
    /// The code is the last byte of a call's requests, so a wire of another length may be without it.
    /// </summary>
    public static bool MayLackCode(Exchange exchange, Limits limits) =>
        limits.Has(Profile.Pec)
        && exchange.Delivery is Delivery.Unfinished or Delivery.Different { Mismatch.IsOfLength: true };

    // The CRC of some bytes and their own code is 0.
    static Verdict EndsWithRightCode(Segment segment, Limits limits)
    {
        if (!limits.Has(Profile.Pec) || !segment.EndsWithData)
            return NotApplicable;
        if (segment.Pec == 0)
            return Held;
        var last = segment.Bytes[^1];
        return Broken(new WrongCode(last.Value))
            .At(last)
            .Blaming(last.Transmitter)
            .Unless(segment.IsUndersampled(limits));
    }

    static Verdict MasterRejectsWrongCode(Exchange exchange, Limits limits)
    {
        if (!HasWrongCode(exchange, limits))
            return NotApplicable;
        var last = exchange.Segments[^1].Bytes[^1];
        if (last.Transmitter == Role.Master)
            return NotApplicable;
        return exchange.Call.Status == Status.Ok ? Broken(new AcceptedWrongCode()).At(last) : Held;
    }

    static Verdict MasterClocksTheCode(Exchange exchange, Limits limits) =>
        MayLackCode(exchange, limits) && !HasWrongCode(exchange, limits)
            ? WireMatchesRequest.CarriesRequests(exchange)
            : NotApplicable;

    // A slave need not check the code that it is sent, so only refusing the right one is a fault.
    static Verdict SlaveGivesAndTakesRightCode(Answer answer) =>
        answer switch
        {
            { Feature: not AnswerFeature.Pec } => NotApplicable,
            { IsAsDue: true } => Held,
            { To: AnswerTo.Read } => Broken(new SentWrongCode(answer.Given, answer.Due)),
            _ => Broken(new RefusedRightCode(answer.Byte)),
        };

    sealed record WrongCode(byte Last)
        : Reason(Kind: "wrong code", $"The transaction ended with 0x{Last:X2}, which is not its packet error code.");

    sealed record AcceptedWrongCode()
        : Reason(
            Kind: "accepted",
            "The master reported success, though the last byte it read was not the packet error code."
        );

    sealed record SentWrongCode(int Sent, int Due)
        : SlaveOutOfStep(Kind: "data", $"sent 0x{Sent:X2} where the packet error code 0x{Due:X2} was due");

    sealed record RefusedRightCode(byte Code)
        : SlaveOutOfStep(
            AckKinds.MissingForByte,
            $"did not acknowledge 0x{Code:X2}, which is the right packet error code"
        );
}
