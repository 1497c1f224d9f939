namespace I2cConformance.Engine;

/// <summary>
/// Takes the outcomes of a search in order. It has each new fault shrunk and confirmed by a
/// <see cref="CounterexampleFinder"/>, writes the result to the log, and updates the <see cref="SearchState"/>.
/// </summary>
internal sealed class Triage(Judge judge)
{
    /// <summary>How often one fault may fail to be confirmed before the search stops trying.</summary>
    const int MostAttempts = 4;

    readonly Dictionary<Fault, int> failedAttempts = [];
    volatile SearchState state = SearchState.Initial(judge.Space);

    /// <summary>Only the search's own thread changes it, but every job reads it.</summary>
    public SearchState State
    {
        get => state;
        set => state = value;
    }

    public RunLogBuilder Log { get; private set; } = new(judge);

    /// <summary>Every case of the search runs on this judge, which therefore knows the target's history.</summary>
    public bool IsOnlyJob { get; init; } = true;

    /// <summary>A fault did not happen again, and it would take the target's history to find out why.</summary>
    public bool NeedsOneJob { get; private set; }

    /// <summary>Is given the id of the rule before a fault is shrunk.</summary>
    public Action<string>? OnShrinking { get; init; }

    /// <summary>Whether to leave a counterexample as small as it has got.</summary>
    public Func<bool> MustStopShrinking { get; init; } = () => false;

    /// <summary>Takes the cases of a batch that showed nothing new.</summary>
    public void Take(BatchResult result)
    {
        Log.Totals.Add(result.Totals);
        foreach (var (fault, cost) in result.Costs)
            State = State with { Quarantine = State.Quarantine.WithCost(fault, cost) };
    }

    /// <summary>Takes one case. Gives the outcome that stands, which is a new one if it had to be run again.</summary>
    public Outcome Take(Outcome outcome, long place, bool shrinksFaults = true, bool isCounted = true)
    {
        var final = shrinksFaults ? HandleNewFaults(outcome, place) : outcome;
        if (isCounted)
            Log.Count(final);
        foreach (var fault in Quarantine.CostlyFaults(final))
        {
            var smallest = Log.CounterexampleOf(fault)?.Scenario;
            State = State with { Quarantine = State.Quarantine.WithCase(final, fault, smallest) };
        }
        return final;
    }

    /// <summary>Empties the log, and forgets the faults that fail a run, so that they are shrunk afresh.</summary>
    public void StartNewLog()
    {
        var failing = State.Settled.Keys.Where(fault => FindingKey.Of(fault, judge.Bench.Policy).FailsTheRun());
        State = State with { Settled = State.Settled.RemoveRange(failing) };
        Log = new(judge);
        failedAttempts.Clear();
    }

    Outcome HandleNewFaults(Outcome outcome, long place)
    {
        var patienceUsed = State.Patience;
        foreach (var violation in outcome.Violations)
        {
            if (!State.IsSettled(violation.Fault))
                HandleNewFault(violation, outcome, place);
        }
        if (State.Patience == patienceUsed)
            return outcome;

        // The search has learnt that it cut the target off too soon, so this outcome cannot be trusted.
        var rerun = judge.Run(outcome.Case, State.Patience, Isolation.Shared);
        return HandleNewFaults(rerun, place);
    }

    void HandleNewFault(Violation violation, Outcome outcome, long place)
    {
        var fault = violation.Fault;

        // A hang or crash needs its counterexample even if its rule is off, since the quarantine is built on it.
        if (judge.Bench.Policy.IsOff(fault.Rule) && !Quarantine.CostlyFaults(outcome).Contains(fault))
        {
            State = State.WithSettled(fault, isFinding: false);
            return;
        }

        OnShrinking?.Invoke(fault.Rule);
        var patienceUsed = State.Patience;
        var finder = new CounterexampleFinder(judge, State, fault, MustStopShrinking);
        var confirmation = finder.Find(outcome, history: IsOnlyJob ? judge.History : null);
        Record(confirmation, violation, place);

        // An attempt that taught the search to be more patient was not wasted, and is not counted.
        if (State.Patience == patienceUsed)
            CountAttempt(fault);
    }

    void Record(Confirmation confirmation, Violation violation, long place)
    {
        switch (confirmation)
        {
            case Confirmation.Confirmed(var counterexample):
                Log.AddFault(place, violation, counterexample);
                break;
            case Confirmation.Refuted(var patienceNeeded):
                State = State with { Patience = patienceNeeded };
                break;
            case Confirmation.Unrepeatable:
                Log.AddFault(place, violation, counterexample: null);
                NeedsOneJob = !IsOnlyJob;
                break;
        }
    }

    /// <summary>Settles a fault once it has a counterexample, or has had all its attempts at one.</summary>
    void CountAttempt(Fault fault)
    {
        if (Log.CounterexampleOf(fault) is null)
        {
            failedAttempts[fault] = failedAttempts.GetValueOrDefault(fault) + 1;
            if (failedAttempts[fault] < MostAttempts)
                return;
        }
        State = State.WithSettled(fault, isFinding: Log.Has(fault));
    }
}
