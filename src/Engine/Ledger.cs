using Stopwatch = System.Diagnostics.Stopwatch;

namespace I2cConformance.Engine;

/// <summary>Adds up outcomes and faults into a report.</summary>
internal sealed class Ledger(Judge judge)
{
    readonly Stopwatch clock = Stopwatch.StartNew();
    readonly Tally[] tallies = new Tally[judge.Specification.Rules.Count];
    readonly CoverageCounter coverage = new();
    readonly OrderedDictionary<Fault, (Violation Seen, Counterexample? Example)> faults = [];
    readonly Dictionary<Fault, long> casesByRule = [];
    readonly Dictionary<Fault, Measurement> worstByRule = [];
    long clocks, edges;

    public long Cases { get; private set; }

    public TimeSpan Elapsed => clock.Elapsed;

    public bool Knows(Fault fault) => faults.ContainsKey(fault);

    public Counterexample? ExampleOf(Fault fault) => faults.GetValueOrDefault(fault).Example;

    public void Enter(Violation seen, Counterexample? example) => faults[seen.Fault] = (seen, example);

    public void Count(Outcome outcome)
    {
        Cases++;
        (clocks, edges) = (clocks + outcome.Assessment.Clocks, edges + outcome.Run.Effort.Edges);
        for (var rule = 0; rule < tallies.Length; rule++)
            tallies[rule] += outcome.Assessment.Tallies[rule];
        foreach (var exchange in outcome.Assessment.Exchanges.AsSpan())
            coverage.Add(exchange);
        if (outcome.Assessment.SlaveRun is { } run)
            coverage.Add(run, outcome.Run.Trace.Noise);
        if (outcome.Violations.Count == 0)
            return;
        foreach (var rule in outcome.Violations.Select(violation => violation.Fault).Where(Knows).Select(RuleOf).Distinct())
            casesByRule[rule] = casesByRule.GetValueOrDefault(rule) + 1;
        foreach (var (fault, measurement) in outcome.Assessment.Violations.Select(group => (group.Worst.Fault, group.Worst.Measurement)))
            if (measurement is not null && Knows(fault) && !(worstByRule.GetValueOrDefault(RuleOf(fault))?.Excess >= measurement.Excess))
                worstByRule[RuleOf(fault)] = measurement;
    }

    public Report Close(ulong? seed, IEnumerable<string> notes)
    {
        var rules = judge.Specification.Rules;
        ValueList<Finding> findings =
        [
            .. faults.GroupBy(entry => RuleOf(entry.Key), entry => entry.Value)
                .Select(group => FindingOf(group.Key, [.. group]))
                .OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => rules.TakeWhile(rule => rule.Id != finding.Rule.Id).Count()),
        ];
        return new()
        {
            Target = judge.Target.Name,
            Bench = judge.Bench,
            Behaviour = judge.Target.Behaviour,
            Seed = seed,
            Cases = Cases,
            Clocks = clocks,
            DesignCycles = edges / 2,
            Elapsed = Elapsed,
            Findings = findings,

            // A violation that was put down to another cause, or was not confirmed, does not count against its rule.
            Rules = [.. rules.Zip(tallies, (rule, tally) => new RuleResult(rule, findings.Any(finding => finding.Rule.Id == rule.Id) ? tally : tally with { Violated = 0 })).Where(result => result.IsWorthListing)],
            Coverage = coverage.Coverage,
            Notes = [.. judge.Target.Notes, .. notes, .. Notes.OnCoverage(coverage.Coverage)],
        };
    }

    static Fault RuleOf(Fault fault) => fault with { Kind = "" };

    /// <summary>Of equally simple examples, one that loses something outright says more than one that misses a limit by a nanosecond.</summary>
    Finding FindingOf(Fault rule, List<(Violation Seen, Counterexample? Example)> kinds)
    {
        ValueList<Counterexample> examples =
        [
            .. kinds.Select(kind => kind.Example).OfType<Counterexample>()
                .OrderBy(example => example.Scenario, judge.Space.ByShape)
                .ThenBy(example => example.Violation.Measurement is not null)
                .ThenBy(example => example.Scenario, judge.Space.Order),
        ];
        return new(examples is [var simplest, ..] ? simplest.Violation : kinds[0].Seen, casesByRule.GetValueOrDefault(rule), examples) { Worst = worstByRule.GetValueOrDefault(rule) };
    }
}
