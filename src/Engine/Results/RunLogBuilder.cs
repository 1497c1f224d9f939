namespace I2cConformance.Engine;

/// <summary>Collects a run's totals and faults as they come in, and makes a <see cref="RunLog"/> of them.</summary>
internal sealed class RunLogBuilder(Judge judge)
{
    readonly OrderedDictionary<Fault, Discovery> discoveries = [];

    public Totals Totals { get; } = new(judge.Specification.Rules.Count);

    public bool Has(Fault fault) => discoveries.ContainsKey(fault);

    public Counterexample? CounterexampleOf(Fault fault) => discoveries.GetValueOrDefault(fault)?.Example;

    /// <summary>Adds a fault, in place of any earlier entry for it.</summary>
    public void AddFault(long place, Violation seen, Counterexample? counterexample)
    {
        var measures = counterexample is null ? [] : judge.Space.Measures(counterexample.Scenario);
        discoveries[seen.Fault] = new Discovery(place, seen, counterexample, measures);
    }

    /// <summary>Adds a case to the totals. Its faults count only if they have been added first.</summary>
    public void Count(Outcome outcome) => Totals.Count(outcome, judge.Bench.Policy, isFinding: Has);

    public RunLog Build(IEnumerable<string> notes, TimeSpan elapsed) =>
        new()
        {
            Target = judge.Target.Name,
            Bench = judge.Bench,
            Slave = judge.Target.Behaviour is { } behaviour ? SlaveIdentity.Of(behaviour) : null,
            Rules = judge.Specification.Rules,
            Totals = Totals,
            Discoveries = [.. discoveries.Values],
            Notes = [.. judge.Target.Notes, .. judge.Bench.Policy.Notes, .. notes],
            Elapsed = elapsed,
        };
}
