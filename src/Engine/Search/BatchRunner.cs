namespace I2cConformance.Engine;

/// <summary>
/// Runs the cases of a batch and sums them up. It never changes the search's state, so any job may use one. It stops at
/// the first case that could change it: one with a new fault, or with a hang or crash that has cost too much.
/// </summary>
internal sealed class BatchRunner
{
    readonly Judge judge;
    readonly SearchState state;
    readonly Func<bool> mustStop;
    readonly Totals totals;
    readonly Dictionary<Fault, long> costs = [];
    Outcome? pending;

    BatchRunner(Judge judge, SearchState state, Func<bool> mustStop)
    {
        this.judge = judge;
        this.state = state;
        this.mustStop = mustStop;
        totals = new(judge.Specification.Rules.Count);
    }

    enum Admission
    {
        Admitted,
        Unsupported,
        Quarantined,
    }

    /// <summary>Runs a batch from the case with index <paramref name="start"/> on.</summary>
    public static BatchResult Run(Judge judge, Batch batch, int start, SearchState state, Func<bool> mustStop) =>
        new BatchRunner(judge, state, mustStop).Run(batch, start);

    BatchResult Run(Batch batch, int start)
    {
        // Cases are made in advance only for a session that can use them. Live objects slow each garbage collection,
        // and a collection stops every job.
        var announced = judge.LooksAhead ? Announce(batch, start) : null;
        var index = start;
        while (index < batch.Count && pending is null && !mustStop())
        {
            Take(announced is null ? Screen(batch.CaseAt(index)) : announced[index - start]);
            index++;
        }
        return new(state, End: index, totals, costs, pending);
    }

    /// <summary>Makes the rest of the batch's cases, and tells the target's session which ones are coming.</summary>
    List<ScreenedCase> Announce(Batch batch, int start)
    {
        var cases = Enumerable.Range(start, batch.Count - start).Select(batch.CaseAt).Select(Screen).ToList();
        var admitted = cases.Where(screened => screened.Admission == Admission.Admitted);
        judge.Expect([.. admitted.Select(screened => screened.Case)], state.Patience);
        return cases;
    }

    ScreenedCase Screen(TestCase testCase)
    {
        if (judge.Objection(testCase) is not null)
            return new(testCase, Admission.Unsupported);
        return new(testCase, state.Quarantine.Skips(testCase) ? Admission.Quarantined : Admission.Admitted);
    }

    void Take(ScreenedCase screened)
    {
        switch (screened.Admission)
        {
            case Admission.Unsupported:
                totals.Unsupported++;
                break;
            case Admission.Quarantined:
                totals.Skipped++;
                break;
            case Admission.Admitted:
                RunCase(screened.Case);
                break;
        }
    }

    void RunCase(TestCase testCase)
    {
        var outcome = judge.Run(testCase, state.Patience, Isolation.Shared);

        // The signal that ends a search may have killed the target too, which is no fault of the target's.
        if (outcome.Run.WasForced && mustStop())
            return;

        if (outcome.Violations.Count > 0)
        {
            if (NeedsTriage(outcome))
            {
                pending = outcome;
                return;
            }
            foreach (var fault in Quarantine.CostlyFaults(outcome))
                costs[fault] = CostWith(outcome, fault);
        }
        totals.Count(outcome, judge.Bench.Policy, state.IsFinding);
    }

    bool NeedsTriage(Outcome outcome) =>
        outcome.Violations.Any(violation => !state.IsSettled(violation.Fault))
        || Quarantine.CostlyFaults(outcome).Any(fault => !state.Quarantine.Affords(fault, CostWith(outcome, fault)));

    /// <summary>What a fault has cost in this batch, with one more outcome.</summary>
    long CostWith(Outcome outcome, Fault fault) => costs.GetValueOrDefault(fault) + outcome.Cost;

    /// <summary>A case, and whether it is to be run.</summary>
    readonly record struct ScreenedCase(TestCase Case, Admission Admission);
}
