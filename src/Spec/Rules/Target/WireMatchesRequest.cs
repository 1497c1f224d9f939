using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// <see cref="RequestComparison"/> lays the wire beside the requests. It allows for what a master may do after a NACK:
/// stop, try the message again, start over, or go on to the next.
/// </summary>
internal static class WireMatchesRequest
{
    /// <summary>Longer messages may not fit a driver's buffer.</summary>
    const int OrdinaryLength = 8;

    const string WrongLength = "wrong length";
    const string NoRepeatedStart = "no repeated START";

    public static readonly Rule Rule = Rule.Error(
            "wire-matches-request",
            "target contract",
            "The wire carries the messages that were asked for, joined by repeated STARTs, "
                + "as far as the slave accepts them."
        )
        .ForEvery<Exchange>(
            (exchange, limits) => IsLeftToAnotherRule(exchange, limits) ? NotApplicable : CarriesRequests(exchange)
        );

    /// <summary>The rule's condition, which ten-bit and smbus-pec apply to the calls that are theirs.</summary>
    public static Verdict CarriesRequests(Exchange exchange) =>
        exchange.Delivery switch
        {
            Delivery.Complete or Delivery.Refused => Held,
            Delivery.Different different => Broken(ReasonFor(different.Mismatch)).At(different.Where),

            // A master that stops early and reports a failure is left to result-matches-wire.
            Delivery.Unfinished when exchange.Call.Status is not (Status.Ok or null) => NotApplicable,
            Delivery.Unfinished(var shortfall, var where) => Broken(new StoppedEarly(shortfall)).At(where),

            Delivery.Silent when !IsDeclined(exchange) => Broken(new NoStart(exchange.Call.Status)),
            _ => NotApplicable,
        };

    /// <summary>
    /// A master may return an error without touching the bus if an earlier call met trouble, or if the request is one
    /// that many drivers cannot make.
    /// </summary>
    public static bool IsDeclined(Exchange exchange) =>
        exchange is { Delivery: Delivery.Silent, Call.Status: Status.Error or Status.Timeout }
        && (exchange.FollowsTrouble || !IsOrdinary(exchange.Call.Requests));

    static bool IsLeftToAnotherRule(Exchange exchange, Limits limits) =>
        exchange.HasTenBitAddress || SmbusPec.HasWrongCode(exchange, limits) || SmbusPec.MayLackCode(exchange, limits);

    /// <summary>One short message, or a short write and a short read of one address.</summary>
    static bool IsOrdinary(ValueList<Request> requests)
    {
        var areShort = requests.All(request => request.Data.Count is > 0 and <= OrdinaryLength);
        var isRegisterRead =
            requests is [{ Direction: Direction.Write } write, { Direction: Direction.Read } read]
            && write.Address == read.Address;
        return areShort && (requests.Count == 1 || isRegisterRead);
    }

    static Reason ReasonFor(Mismatch mismatch) =>
        mismatch switch
        {
            Mismatch.OtherAddress other => new WrongAddress(other.Asked, other.Address, other.Direction),
            Mismatch.StopBefore(var message) => new StopForRepeatedStart(message),
            Mismatch.DataBefore(var message) => new DataForRepeatedStart(message),
            Mismatch.MoreBytes(var asked, var clocked) => new TooManyBytes(asked, clocked),
            Mismatch.OtherData(var asked, var sent) => new WrongData(asked, sent),
            Mismatch.EarlyNack(var asked, var read) => new EndedReadEarly(asked, read),
            Mismatch.ShortMessage(var shortfall) => new EndedMessageEarly(shortfall),
            Mismatch.MoreMessages => new ExtraMessage(),
            _ => throw new ArgumentOutOfRangeException(nameof(mismatch)),
        };

    static string Describe(Direction direction, int address) =>
        direction == Direction.Read ? $"a read from 0x{address:X2}" : $"a write to 0x{address:X2}";

    static string Describe(Shortfall shortfall) =>
        shortfall switch
        {
            Shortfall.OfBytes(var clocked, var asked) => $"it clocked {clocked} of {Words.Count(asked, "data byte")}",
            Shortfall.OfMessages(var sent, var asked) => $"it sent {sent} of {asked} messages",
            _ => "it sent no address",
        };

    sealed record WrongAddress(Request Asked, int Address, Direction Direction)
        : Reason(
            Kind: "wrong address",
            $"The master was asked for {Describe(Asked.Direction, Asked.Address)}, "
                + $"but the wire shows {Describe(Direction, Address)}."
        );

    sealed record StopForRepeatedStart(int Message)
        : Reason(
            NoRepeatedStart,
            $"The master put a STOP and a START before message {Message}, where a repeated START was asked for."
        );

    sealed record DataForRepeatedStart(int Message)
        : Reason(
            NoRepeatedStart,
            $"The master clocked another data byte where the repeated START of message {Message} was due."
        );

    sealed record TooManyBytes(Request Asked, int Clocked)
        : Reason(
            WrongLength,
            $"The master was asked to {Asked.Direction.Name()} {Words.Count(Asked.Data.Count, "byte")}, "
                + $"but clocked {Clocked}."
        );

    sealed record WrongData(byte Asked, byte Sent)
        : Reason(Kind: "wrong data", $"The master was asked to write 0x{Asked:X2}, but the wire shows 0x{Sent:X2}.");

    sealed record EndedReadEarly(int Asked, int Read)
        : Reason(
            WrongLength,
            $"The master was asked to read {Asked} bytes, but ended the read with a NACK after {Read}."
        );

    sealed record EndedMessageEarly(Shortfall Shortfall)
        : Reason(WrongLength, $"The master ended a message early: {Describe(Shortfall)}.");

    sealed record StoppedEarly(Shortfall Shortfall)
        : Reason(WrongLength, $"The master stopped early with no NACK to explain it: {Describe(Shortfall)}.");

    sealed record ExtraMessage()
        : Reason(Kind: "extra message", "The master sent one more message than it was asked for.");

    sealed record NoStart(Status? Status)
        : Reason(
            Kind: "no START",
            Status is { } status
                ? $"The master put no START on a free bus, and reported {status.Name()}."
                : "The master put no START on a free bus."
        );
}
