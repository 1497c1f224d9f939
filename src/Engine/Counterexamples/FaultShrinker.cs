namespace I2cConformance.Engine;

/// <summary>
/// Drives the shrink passes for one fault: it runs each candidate on the target, and accepts it only if it shows the
/// same fault. The three kinds of shrinker differ in how carefully they run a candidate, and in how many they afford.
/// </summary>
internal sealed class FaultShrinker(
    Judge judge,
    CaseSpace space,
    Fault fault,
    Patience patience,
    Isolation isolation,
    int mostRuns
)
{
    const int MostQuickRuns = 5_000;

    /// <summary>For runs that each need a reload, a watchdog or a new process.</summary>
    const int MostCostlyRuns = 60;

    /// <summary>These runs need a reload too, but a history starts out far longer than a case.</summary>
    const int MostHistoryRuns = 300;

    /// <summary>How many of a case's durations are tried for a threshold.</summary>
    const int MostThresholds = 4;

    /// <summary>Runs candidates just as the search runs its cases.</summary>
    public static FaultShrinker Quick(Judge judge, SearchState state, Fault fault) =>
        new(judge, state.Space, fault, state.Patience, Isolation.Shared, MostQuickRuns);

    /// <summary>Runs each candidate on a fresh target, and waits for it in full.</summary>
    public static FaultShrinker WithoutShortCuts(Judge judge, SearchState state, Fault fault) =>
        new(judge, state.Space, fault, Patience.Full, Isolation.Reloaded, MostCostlyRuns);

    /// <summary>Runs each candidate on a fresh target, so that it has only the state that it leaves itself.</summary>
    public static FaultShrinker ForHistory(Judge judge, SearchState state, Fault fault) =>
        new(judge, state.Space, fault, state.Patience, Isolation.Reloaded, MostHistoryRuns);

    /// <summary>Gives the simplest case that it finds with the fault, and how many runs that took.</summary>
    public (TestCase Simplest, int Runs) Shrink(TestCase failing, Func<bool> mustStop)
    {
        var forcedRuns = 0;
        var (simplest, runs) = space.Shrink(failing, StillFails, mostRuns);
        return (simplest, runs);

        bool StillFails(TestCase candidate)
        {
            if (mustStop() || forcedRuns >= MostCostlyRuns)
                return false;
            var outcome = RunCandidate(candidate);
            if (outcome.Run.WasForced)
                forcedRuns++;
            return outcome.Find(fault) is not null;
        }
    }

    /// <summary>The durations of a shrunk case for which one more step towards nominal makes the fault go.</summary>
    public ValueList<Threshold> Thresholds(TestCase shrunk)
    {
        List<Threshold> thresholds = [];
        foreach (var duration in space.AdjustableDurations(shrunk).Take(MostThresholds))
        {
            if (duration.Value == Time.Forever || duration.Value == duration.Nominal)
                continue;
            var nearer = duration.OneStepNearerNominal;
            var neighbour = duration.Set(shrunk, nearer);
            if (nearer == duration.Nominal || !space.Allows(neighbour))
                continue;
            var outcome = judge.Run(neighbour, patience, isolation);
            if (outcome.Find(fault) is null)
                thresholds.Add(new Threshold(duration.Name, Fails: duration.Value, Passes: nearer));
        }
        return [.. thresholds];
    }

    Outcome RunCandidate(TestCase candidate)
    {
        var outcome = judge.Run(candidate, patience, isolation);

        // A crashing runtime can take so long to die that it looks stalled, so it is given the full time to do so.
        var looksStalled = outcome.Run is { WasForced: true, Trace.Calls: [.., { Ending: Ending.Hung }] };
        if (fault.IsCrash() && looksStalled)
            return judge.Run(candidate, patience with { Stall = Patience.Full.Stall }, isolation);
        return outcome;
    }
}
