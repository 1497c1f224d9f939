namespace I2cConformance.Engine;

/// <summary>
/// Turns a case that showed a fault into a counterexample. It shrinks the case, and then confirms the result by running
/// it just as <c>replay</c> would, so a reported case is sure to fail again.
/// </summary>
internal sealed class CounterexampleFinder(Judge judge, SearchState state, Fault fault, Func<bool> mustStop)
{
    /// <summary>How much longer a target is let stall after it was wrongly taken to hang.</summary>
    const int StallGrowth = 3;

    int shrinkRuns;

    /// <param name="seen">The outcome that showed the fault.</param>
    /// <param name="history">One case that retraces what the target had run up to then, if that is known.</param>
    public Confirmation Find(Outcome seen, TestCase? history)
    {
        var shrinker = FaultShrinker.Quick(judge, state, fault);
        var smallest = Shrink(seen.Case, shrinker);
        var replayed = Replay(smallest);
        if (Shows(replayed))
            return Confirm(replayed, shrinker);

        // Either the short cuts misled the shrinker or the search, or the target carries state from case to case.
        var original = smallest == seen.Case ? replayed : Replay(seen.Case);
        if (Shows(original))
            return ShrinkAgain(original, FaultShrinker.WithoutShortCuts(judge, state, fault));
        return BlameShortCuts(seen, original) ?? BlameHistory(history);
    }

    /// <summary>Refutes the fault if it came of the search's impatience. Null if it did not.</summary>
    /// <param name="seen">The outcome that showed the fault.</param>
    /// <param name="replayed">The same case with no short cuts, which did not show it.</param>
    Confirmation.Refuted? BlameShortCuts(Outcome seen, Outcome replayed)
    {
        var patience = state.Patience;
        if (fault.IsHang() && seen.Run.WasForced)
        {
            var stallTicks = Math.Min(patience.Stall.Ticks * StallGrowth, Patience.Full.Stall.Ticks);
            return new(patience with { Stall = TimeSpan.FromTicks(stallTicks) });
        }

        // If a fresh target shows the fault too, only the short cuts set that run apart from the replay.
        var fresh = judge.Run(seen.Case, patience, Isolation.Reloaded);
        if (!Shows(fresh))
            return null;
        return new(fault.IsHang() ? patience.Covering(replayed.Run.Effort) : patience);
    }

    /// <summary>Looks for the fault in all that the target had run, since it may need state that was left.</summary>
    Confirmation BlameHistory(TestCase? history)
    {
        if (history is null)
            return new Confirmation.Unrepeatable();

        // A history is long, so it is tried the quick way before it is replayed.
        var quick = judge.Run(history, state.Patience, Isolation.Reloaded);
        if (!Shows(quick))
            return new Confirmation.Unrepeatable();

        var replayed = Replay(history);
        if (!Shows(replayed))
            return new Confirmation.Unrepeatable();
        return ShrinkAgain(replayed, FaultShrinker.ForHistory(judge, state, fault));
    }

    /// <summary>Shrinks a case that is known to replay. If the result does not replay, the case stays whole.</summary>
    Confirmation.Confirmed ShrinkAgain(Outcome confirmed, FaultShrinker shrinker)
    {
        var smallest = Shrink(confirmed.Case, shrinker);
        var replayed = Replay(smallest);
        return Shows(replayed) ? Confirm(replayed, shrinker) : new(CounterexampleOf(confirmed));
    }

    TestCase Shrink(TestCase failing, FaultShrinker shrinker)
    {
        var (smallest, runs) = shrinker.Shrink(failing, mustStop);
        shrinkRuns += runs;
        return smallest;
    }

    Confirmation.Confirmed Confirm(Outcome replayed, FaultShrinker shrinker) =>
        new(CounterexampleOf(replayed) with { Thresholds = shrinker.Thresholds(replayed.Case) });

    Counterexample CounterexampleOf(Outcome replayed) =>
        new(replayed.Case, replayed.Run.Trace, replayed.Find(fault)!) { ShrinkRuns = shrinkRuns };

    Outcome Replay(TestCase testCase) => judge.Run(testCase, Patience.Full, Isolation.NewProcess);

    bool Shows(Outcome outcome) => outcome.Find(fault) is not null;
}
