namespace I2cConformance.Engine;

/// <summary>What became of a violation that the search came upon.</summary>
internal abstract record Inquiry
{
    Inquiry() { }

    public sealed record Confirmed(Counterexample Example) : Inquiry;

    /// <summary>It came of the search's own short cuts. With this much patience it would not have.</summary>
    public sealed record Refuted(Patience Needed) : Inquiry;

    /// <summary>It was on the wire, but the target does not do it again from a fresh start.</summary>
    public sealed record Unrepeatable : Inquiry;
}

/// <summary>Turns a failing case into a minimal one that is sure to replay.</summary>
internal sealed class Investigator(Judge judge, CaseSpace space, Patience patience, Func<bool> mustStop)
{
    const int MaxRuns = 5_000;

    /// <summary>For runs that each need a reload, a watchdog or a new process.</summary>
    const int MaxCostlyRuns = 60;

    int runs;

    public Inquiry Investigate(Fault fault, Outcome seen, TestCase? history)
    {
        var small = Shrink(fault, seen.Scenario, patience, Isolation.Shared, MaxRuns);
        var check = Replay(small);
        if (Confirmed(fault, check, patience, Isolation.Shared) is { } confirmed)
            return confirmed;

        // Either the short cuts misled the search, or the target carries state from case to case.
        var original = small == seen.Scenario ? check : Replay(seen.Scenario);
        if (original.Find(fault) is not null)
            return ShrinkWithCare(fault, original, Patience.Full, MaxCostlyRuns);
        if (seen.Run.WasForced && fault.Rule == TargetRules.Terminates.Id)
            return new Inquiry.Refuted(
                patience with
                {
                    Stall = TimeSpan.FromTicks(Math.Min(patience.Stall.Ticks * 3, Patience.Full.Stall.Ticks)),
                }
            );
        if (judge.Run(seen.Scenario, patience, Isolation.Reloaded).Find(fault) is not null)
            return new Inquiry.Refuted(
                fault.Rule == TargetRules.Terminates.Id ? patience.Covering(original.Run.Effort) : patience
            );
        return
            history is not null
            && judge.Run(history, patience, Isolation.Reloaded).Find(fault) is not null
            && Replay(history) is var whole
            && whole.Find(fault) is not null
            ? ShrinkWithCare(fault, whole, patience, MaxCostlyRuns * 5)
            : new Inquiry.Unrepeatable();
    }

    Inquiry.Confirmed ShrinkWithCare(Fault fault, Outcome replayed, Patience care, int maxRuns) =>
        Confirmed(
            fault,
            Replay(Shrink(fault, replayed.Scenario, care, Isolation.Reloaded, maxRuns)),
            care,
            Isolation.Reloaded
        ) ?? new(new(replayed.Scenario, replayed.Run.Trace, replayed.Find(fault)!) { ShrinkRuns = runs });

    Outcome Replay(TestCase scenario) => judge.Run(scenario, Patience.Full, Isolation.NewProcess);

    TestCase Shrink(Fault fault, TestCase failing, Patience care, Isolation isolation, int maxRuns)
    {
        var forced = 0;
        var (small, spent) = space.Shrink(failing, Fails, maxRuns);
        runs += spent;
        return small;

        bool Fails(TestCase candidate)
        {
            if (mustStop() || forced >= MaxCostlyRuns)
                return false;
            var outcome = judge.Run(candidate, care, isolation);

            // A runtime can take so long to die that it looks stalled.
            if (
                fault.Rule == TargetRules.NoCrash.Id
                && outcome.Run is { WasForced: true, Trace.Calls: [.., { Ending: Ending.Hung }] }
            )
                outcome = judge.Run(candidate, care with { Stall = Patience.Full.Stall }, isolation);
            forced += outcome.Run.WasForced ? 1 : 0;
            return outcome.Find(fault) is not null;
        }
    }

    Inquiry.Confirmed? Confirmed(Fault fault, Outcome replayed, Patience care, Isolation isolation)
    {
        if (replayed.Find(fault) is not { } violation)
            return null;
        var thresholds =
            from dial in space.Dials(replayed.Scenario).Take(4)
            where
                dial.Value != Time.Forever
                && dial.Value != dial.Nominal
                && space.Allows(dial.Set(replayed.Scenario, dial.Neighbour))
                && dial.Neighbour != dial.Nominal
            where judge.Run(dial.Set(replayed.Scenario, dial.Neighbour), care, isolation).Find(fault) is null
            select new Threshold(dial.Name, dial.Value, dial.Neighbour);
        return new(
            new(replayed.Scenario, replayed.Run.Trace, violation) { Thresholds = [.. thresholds], ShrinkRuns = runs }
        );
    }
}
