namespace I2cConformance.Engine;

/// <summary>Makes the cases of <see cref="Blame"/>'s experiments: the same case with one thing taken away.</summary>
internal static class Undisturbed
{
    /// <summary>
    /// A stretch shifts the master's polling, which can tip a time that slow edges had left just inside its limit.
    /// Edges that are this much slower tip it without the stretch.
    /// </summary>
    static readonly Time SlowerRise = Time.Ns(100);

    public static Scenario WithoutStretches(Scenario scenario)
    {
        var unstretched = scenario.Select(message => message with { Stretches = [] });
        return new Scenario(unstretched.Transfers.Map(WithSlowerEdges));
    }

    public static Script Without(DisturbanceKind disturbance, Script script, Limits limits) =>
        disturbance switch
        {
            DisturbanceKind.LongLow => script.Select(operation => operation with { Pause = null }),
            DisturbanceKind.Spike => script.Select(operation => operation with { Spike = null }),
            DisturbanceKind.SlowFall => script.WithSharpFalls(limits),
            DisturbanceKind.Start => WithWholeTransactions(script),
            _ => throw new ArgumentOutOfRangeException(nameof(disturbance)),
        };

    /// <summary>The script up to the end of the message that a place is in.</summary>
    public static Script UpTo(Place place, Script script)
    {
        var kept = script.Transactions[..Math.Clamp(place.Transfer, 1, script.Transactions.Count)];
        var last = kept[^1];
        var messages = Math.Min(Math.Max(place.Message, 1), last.Operations.Count);
        var shortened = last with { Operations = last.Operations[..messages] };
        return script with { Transactions = kept.With(kept.Count - 1, shortened) };
    }

    /// <summary>
    /// The script with its last message as a transaction of its own, as long after a STOP as it came.
    /// </summary>
    /// <param name="script">A script that ends with that message.</param>
    /// <param name="segments">The messages that it put on the wire.</param>
    public static Script WithLastMessageAlone(Script script, ValueList<Segment> segments)
    {
        var stopped = segments
            .SkipLast(1)
            .LastOrDefault(segment => segment is { Closing: Closing.Stop, IsVoid: false });
        if (stopped is null || script.Transactions[^1].Operations is not [.., var last])
            return script;
        var pause = Time.Min(segments[^1].Began - stopped.Ended, CaseFile.MaxDuration);
        var alone = Transaction.Of(last) with { Pause = pause };
        return script with { Transactions = script.Transactions.With(script.Transactions.Count - 1, alone) };
    }

    static Transfer WithSlowerEdges(Transfer transfer)
    {
        if (transfer.Slope is not { } slope)
            return transfer;
        var slower = slope with { RiseTime = slope.RiseTime + SlowerRise };
        return transfer with { Slope = slower };
    }

    /// <summary>No void message, no message cut short and no repeated START.</summary>
    static Script WithWholeTransactions(Script script)
    {
        var notVoid = script.Transactions.Where(transaction => transaction.Operations.Count > 0);
        var withoutVoid = script with { Transactions = [.. notVoid] };
        return withoutVoid.Select(operation => operation with { Cut = null }).Split();
    }
}
