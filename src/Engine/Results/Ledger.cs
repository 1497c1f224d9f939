namespace I2cConformance.Engine;

/// <summary>Keeps a run's sums and faults as they come in.</summary>
internal sealed class Ledger(Judge judge)
{
    readonly OrderedDictionary<Fault, Discovery> faults = [];

    public Totals Totals { get; } = new(judge.Specification.Rules.Count);

    public bool Knows(Fault fault) => faults.ContainsKey(fault);

    public Counterexample? ExampleOf(Fault fault) => faults.GetValueOrDefault(fault)?.Example;

    public void Enter(long place, Violation seen, Counterexample? example) =>
        faults[seen.Fault] = new(place, seen, example, example is null ? [] : judge.Space.Measures(example.Scenario));

    public void Count(Outcome outcome) => Totals.Count(outcome, judge.Bench.Policy, Knows);

    public RunLog Log(IEnumerable<string> notes, TimeSpan elapsed) =>
        new()
        {
            Target = judge.Target.Name,
            Bench = judge.Bench,
            Slave = judge.Target.Behaviour is { } behaviour
                ? new(behaviour.Name, behaviour.TenBitAddress ?? behaviour.Address, behaviour.TenBitAddress is not null)
                : null,
            Rules = judge.Specification.Rules,
            Totals = Totals,
            Discoveries = [.. faults.Values],
            Notes = [.. judge.Target.Notes, .. judge.Bench.Policy.Notes, .. notes],
            Elapsed = elapsed,
        };
}
