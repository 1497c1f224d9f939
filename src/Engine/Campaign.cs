using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Engine;

/// <summary>One search: learn a master's time scales, sweep, then draw at random, looking into each new fault on the way.</summary>
internal sealed class Campaign(Judge judge, TestOptions options)
{
    /// <summary>Ends a default run of a costly target. It is counted in pin calls, so it is the same on every machine.</summary>
    const long DefaultEffort = 300_000_000;

    /// <summary>How often one fault may fail to be confirmed before the search stops looking into it.</summary>
    const int MaxInquiries = 4;

    const int MaxSkipsInARow = 5_000, BatchSize = 128;

    readonly Ledger ledger = new(judge);
    readonly Quarantine quarantine = new();
    readonly Dictionary<Fault, int> inquiries = [];
    CaseSpace space = judge.Space;
    Patience patience = Patience.Quick;
    long effort, sweepLeft, unsupported;

    bool IsDefault => options is { Cases: null, Time: null };

    /// <summary>A default run finishes its sweep unless that costs several times the whole budget.</summary>
    double Share => Math.Min(1, Math.Max(
        Math.Max(Ratio(ledger.Cases, options.Cases), Ratio(ledger.Elapsed.Ticks, options.Time?.Ticks)),
        IsDefault ? Math.Max(Ratio(ledger.Cases, TestOptions.DefaultCases), Ratio(effort, DefaultEffort * (sweepLeft > 0 ? 3 : 1))) : 0));

    bool IsOver => Share >= 1 || options.Cancellation.IsCancellationRequested;

    public Report Run()
    {
        if (space is ScenarioSpace ofMaster ? Sweep.Simplest(ofMaster) is null : space.Supports is { Read: false, Write: false })
            throw new InputException($"{judge.Target.Name}: what it supports leaves no transfer to ask for.");
        if (space is ScenarioSpace uncalibrated)
            Calibrate(uncalibrated);
        var sweep = options.Sweep ? space.Sweep() : [];
        sweepLeft = sweep.Count;
        var skipsInARow = 0;
        foreach (var scenario in sweep.Concat(RandomScenarios()))
        {
            if (IsOver || skipsInARow > MaxSkipsInARow)
                break;
            sweepLeft = Math.Max(0, sweepLeft - 1);
            skipsInARow = Skips(scenario) ? skipsInARow + 1 : 0;
            if (skipsInARow == 0)
                Try(scenario);
        }
        return ledger.Close(options.Seed, [.. Notes.OnSupport(space), .. Notes.OnSearch(space, sweepLeft, quarantine.Skipped, unsupported, options.Cancellation.IsCancellationRequested)]);
    }

    static double Ratio(long used, long? allowed) => allowed switch { null => 0, <= 0 => 1, _ => (double)used / allowed.Value };

    bool Skips(TestCase scenario)
    {
        if (judge.Objection(scenario) is null)
            return quarantine.Skips(scenario);
        unsupported++;
        return true;
    }

    /// <summary>Each case has a seed of its own, so that none depends on those drawn before it. A batch is drawn while the last one runs.</summary>
    IEnumerable<TestCase> RandomScenarios()
    {
        var generator = space is ScriptSpace ofSlave ? options.SlaveGenerator(ofSlave).Select(TestCase (script) => script) : options.Generator((ScenarioSpace)space).Select(TestCase (scenario) => scenario);
        var next = Draw(0);
        for (ulong first = BatchSize; ; first += BatchSize)
        {
            var batch = next.GetAwaiter().GetResult();
            next = Draw(first);
            foreach (var scenario in batch)
                yield return scenario;
        }

        Task<TestCase[]> Draw(ulong first) => Task.Run(() =>
            Enumerable.Range(0, BatchSize).Select(offset => generator.Sample(1, new Rnd(new Rnd(options.Seed).Seed ^ (first + (ulong)offset) * 0xD1B54A32D192ED03), 100)[0]).ToArray());
    }

    /// <summary>Two cases show how long the master's clock is high, and how long it waits on a stretch.</summary>
    void Calibrate(ScenarioSpace known)
    {
        if (IsOver)
            return;
        var simplest = Sweep.Simplest(known)!;
        var plain = Try(Scenario.Of(simplest), investigate: options.Sweep);
        if (plain.Assessment.Exchanges.SelectMany(exchange => exchange.Segments).SelectMany(segment => segment.Bytes).FirstOrDefault(item => item.Acknowledge.IsHighSpeed == known.IsHighSpeed) is { } address)
            space = known = known with { HighPhase = Time.Max(Time.Min(address.Pulses[4].High.Length, Time.Ms(10)), space.Limits.High) };
        if (IsOver || !space.Supports.Stretching || plain.Run.Trace.Calls[^1].Ending is not Ending.Returned)
            return;

        // A master may wait at some clocks only. Where it does, it is most often before the acknowledge.
        var length = space.Supports.StuckLines ? Time.Forever : known.PastTimeout[0];
        var probe = Try(Scenario.Of(simplest with { Messages = simplest.Messages.With(0, simplest.Messages[0].Stretched(known.IsHighSpeed ? Slot.End : Slot.Ack(0), length)) }), investigate: options.Sweep);
        if (probe.Assessment.Exchanges[^1].Overrun is { } overrun && (overrun.WaitedLong || overrun.GaveUp))
            (space, patience) = (known with { Timeout = overrun.Waited }, probe.Run.Trace.Calls[^1].Ending is Ending.Returned ? patience.Covering(probe.Run.Effort) : patience);
        else if (probe.Run.Trace.Calls[^1].Ending is Ending.Hung && probe.Violations.Any(violation => violation.Rule == TargetRules.Terminates && ledger.Knows(violation.Fault)))
            patience = patience with { WaitCalls = Patience.WaitCallsWithNoTimeout };
    }

    Outcome Try(TestCase scenario, bool investigate = true)
    {
        var used = patience;
        var outcome = judge.Run(scenario, used, Isolation.Shared);
        foreach (var violation in outcome.Violations.AsSpan())
            if (investigate && ledger.ExampleOf(violation.Fault) is null && inquiries.GetValueOrDefault(violation.Fault) < MaxInquiries)
                LookInto(violation, outcome);
        if (patience != used)
            return Try(scenario, investigate);

        ledger.Count(outcome);
        effort += Quarantine.CostOf(outcome);
        foreach (var violation in outcome.Violations.AsSpan())
            if (ledger.ExampleOf(violation.Fault) is { } example)
                quarantine.Observe(outcome, violation.Fault, example.Scenario);
        options.Progress?.Invoke(new(ledger.Cases, Share, null));
        return outcome;
    }

    void LookInto(Violation violation, Outcome outcome)
    {
        options.Progress?.Invoke(new(ledger.Cases, Share, violation.Rule.Id));
        var before = patience;
        switch (new Investigator(judge, space, patience, options.Cancellation).Investigate(violation.Fault, outcome))
        {
            case Inquiry.Confirmed(var example): ledger.Enter(violation, example); break;
            case Inquiry.Refuted(var needed): patience = needed; break;
            case Inquiry.Unrepeatable: ledger.Enter(violation, null); break;
        }

        // An inquiry that taught the search to be more patient does not use up a turn.
        if (patience == before)
            inquiries[violation.Fault] = inquiries.GetValueOrDefault(violation.Fault) + 1;
    }
}
