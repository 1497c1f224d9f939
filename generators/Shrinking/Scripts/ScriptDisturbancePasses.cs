namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a script fewer and plainer disturbances.</summary>
internal static class ScriptDisturbancePasses
{
    /// <summary>What a slave reads while the master leaves SDA released.</summary>
    const byte AllOnes = 0xFF;

    /// <summary>The phases that a slow fall of SCL has an effect on.</summary>
    static readonly Phase[] PhasesOfSlowFall = [Phase.DataHold, Phase.StartHold, Phase.High];

    /// <summary>Drops all disturbances at once, and then each on its own.</summary>
    public static void Drop(ScriptShrinker shrinker)
    {
        var undisturbed = shrinker.Best.Select(operation => operation with { Cut = null, Pause = null, Spike = null });
        shrinker.Try(undisturbed with { Pace = [] });

        foreach (var pacing in shrinker.Best.Pace)
            shrinker.Try(shrinker.Best.Paced(pacing.Phase, length: null));
        TradeSlowFall(shrinker);
        TradeDataTimes(shrinker);

        for (var index = 0; index < shrinker.Best.Transactions.Count; index++)
            shrinker.TryTransaction(index, transaction => transaction with { Pause = Time.Zero });
        foreach (var index in shrinker.Indexes())
            DropFromOperation(shrinker, index);
    }

    /// <summary>
    /// A slow fall also makes the hold time zero and other phases longer. One of those may be the cause.
    /// </summary>
    static void TradeSlowFall(ScriptShrinker shrinker)
    {
        var sharp = shrinker.Best.WithSharpFalls(shrinker.Space.Limits);
        foreach (var phase in PhasesOfSlowFall)
            shrinker.Try(shrinker.Best.Paced(Phase.SlowFall, length: null).Paced(phase, sharp.Given(phase)));
    }

    /// <summary>A long data hold or set-up time also makes the low phase long. That may be the cause.</summary>
    static void TradeDataTimes(ScriptShrinker shrinker)
    {
        foreach (var pacing in shrinker.Best.Pace.Where(pacing => pacing.Phase is Phase.DataHold or Phase.DataSetup))
        {
            var low = Pace.TimingOf(shrinker.Best, shrinker.Space.Limits).Low;
            shrinker.Try(shrinker.Best.Paced(pacing.Phase, length: null).Paced(Phase.Low, low));
        }
    }

    static void DropFromOperation(ScriptShrinker shrinker, OperationIndex index)
    {
        shrinker.TryOperation(index, operation => operation with { Cut = null });
        shrinker.TryOperation(index, operation => operation with { Pause = null });
        shrinker.TryOperation(index, operation => operation with { Spike = null });
        shrinker.TryOperation(index, operation => operation with { IsForAnother = false });
        if (shrinker[index] is { Cut.IsAbandoned: true } abandoned)
            shrinker.TryInOrder(NotAbandoned(abandoned).Select(plainer => index.Replace(shrinker.Best, plainer)));
    }

    /// <summary>
    /// Operations that may look the same to a slave as one that was abandoned. The clocks that then clear the bus can
    /// pass for another byte, or for the rest of a read's address.
    /// </summary>
    static IEnumerable<Operation> NotAbandoned(Operation abandoned)
    {
        var oneByteLonger = abandoned with { Cut = null, Data = [.. abandoned.Data, AllOnes] };
        return [oneByteLonger, .. CutEarly(abandoned), .. CutEarly(Operation.Read(abandoned.Address))];

        static IEnumerable<Operation> CutEarly(Operation operation) =>
            MessageSlots.Early(operation.Clocks).Select(slot => operation with { Cut = new(slot) });
    }
}
