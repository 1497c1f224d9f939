using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>What a master tells its caller is what happened on the bus.</summary>
internal static class ResultMatchesWire
{
    public static readonly Rule Rule = Rule.Error(
            "result-matches-wire",
            "target contract",
            "A master reports success exactly when the slave accepted everything, "
                + "and returns the bytes that were on the wire."
        )
        .ForEvery<Exchange>(Profile.Recovery, NoticesStuckBus)
        .ForEvery<Exchange>(
            (exchange, limits) => SmbusPec.HasWrongCode(exchange, limits) ? NotApplicable : ReportsTheWire(exchange)
        );

    static Verdict NoticesStuckBus(Exchange exchange) =>
        exchange is { Course: Course.StuckBus, HeldByOthers: { } line, Call.Status: Status.Ok }
            ? Broken(new SuccessOnStuckBus(line))
            : NotApplicable;

    // A status of null is from a master that cannot report one.
    static Verdict ReportsTheWire(Exchange exchange) =>
        (exchange.Delivery, exchange.Call.Status) switch
        {
            (Delivery.Refused(var nack), Status.Ok) => Broken(new SuccessDespiteNack(nack.Index)).At(nack.Acknowledge),

            // Any failure will do for a NACK: most drivers cannot say which byte was refused, and some cannot say why.
            (Delivery.Refused, not null) => Held,

            (Delivery.Complete(var segments), Status.Ok or null) => ReturnsWhatWasRead(exchange.Call, segments),
            (Delivery.Complete or Delivery.Unfinished, { } failure and not Status.Ok) => Unexplained(failure, exchange),
            _ => NotApplicable,
        };

    static Verdict ReturnsWhatWasRead(Call call, ValueList<Segment> segments)
    {
        for (var message = 0; message < call.Requests.Count; message++)
        {
            if (call.Requests[message] is not { Direction: Direction.Read, Data: var returned })
                continue;
            var onWire = segments[message].Bytes.AsSpan()[1..];
            for (var i = 0; i < Math.Min(onWire.Length, returned.Count); i++)
            {
                if (returned[i] != onWire[i].Value)
                    return Broken(new WrongData(returned[i], onWire[i].Value)).At(onWire[i]);
            }
        }
        return Held;
    }

    /// <summary>Points at the slave's last acknowledge, which is the likeliest one to have been misread.</summary>
    static Verdict Unexplained(Status failure, Exchange exchange)
    {
        var broken = Broken(new FailureWithoutCause(failure));
        var bytes = exchange.Segments.SelectMany(segment => segment.Bytes);
        var lastSent = bytes.LastOrDefault(wireByte => wireByte.Transmitter == Role.Master);
        return lastSent is null ? broken : broken.At(lastSent.Acknowledge);
    }

    sealed record SuccessOnStuckBus(Line Line)
        : Reason(
            Kind: "success on a stuck bus",
            $"The master reported success, though another device was holding {Line.Name()} low."
        );

    sealed record SuccessDespiteNack(int RefusedByte)
        : Reason(
            Kind: "success despite a NACK",
            $"The master reported success, but the slave did not acknowledge {Place.TheByte(RefusedByte)}."
        );

    sealed record FailureWithoutCause(Status Status)
        : Reason(
            Kind: "failure without cause",
            $"The master reported {Status.Name()}, but the slave acknowledged every byte it was sent."
        );

    sealed record WrongData(byte Returned, byte OnWire)
        : Reason(Kind: "wrong data", $"The master returned 0x{Returned:X2}, but the wire carried 0x{OnWire:X2}.");
}
