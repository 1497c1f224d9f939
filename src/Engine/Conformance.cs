using FsCheck;

namespace I2cConformance.Engine;

/// <summary>How to search.</summary>
public sealed record TestOptions
{
    /// <summary>The cases in a default run, unless the target is so costly to simulate that it stops sooner.</summary>
    public const int DefaultCases = 5_000;

    /// <summary>With the target, it fixes every case.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How many cases to run, the sweep's included.</summary>
    public long? Cases { get; init; }

    /// <summary>How long to search for. With <see cref="Cases"/> too, the first to run out ends the search.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>Whether the systematic sweep comes before the random search.</summary>
    public bool Sweep { get; init; } = true;

    /// <summary>The random search's generator for a master. Cases that the target does not support are passed over.</summary>
    public Func<ScenarioSpace, Gen<Scenario>> Generator { get; init; } = ScenarioGen.Scenarios;

    /// <summary>The same for a slave.</summary>
    public Func<ScriptSpace, Gen<Script>> SlaveGenerator { get; init; } = ScriptGen.Scripts;

    /// <summary>The rules to judge by. Append your own to the built-in ones.</summary>
    public ValueList<Rule> Rules { get; init; } = Specification.BuiltInRules;

    /// <summary>Called as the search goes on.</summary>
    public Action<SearchProgress>? Progress { get; init; }

    /// <summary>Ends the search early. There is still a report.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>How far a search has come.</summary>
/// <param name="Cases">Cases run.</param>
/// <param name="Share">From 0 to 1.</param>
/// <param name="Shrinking">The rule whose counterexample is about to be shrunk, if any.</param>
public readonly record struct SearchProgress(long Cases, double Share, string? Shrinking);

/// <summary>The library's front door.</summary>
public static class Conformance
{
    /// <summary>Searches for every distinct fault of a master or slave, and shrinks each.</summary>
    /// <exception cref="InputException">The target cannot be loaded.</exception>
    public static Report Test(Target target, TestOptions? options = null)
    {
        options ??= new();
        using var judge = Judge.Of(target, options.Rules);
        return new Campaign(judge, options).Run();
    }

    /// <summary>Runs these cases as they are, each on a fresh target.</summary>
    /// <exception cref="InputException">The target cannot be loaded, or does not support a case.</exception>
    public static Report Replay(Target target, IEnumerable<TestCase> scenarios, ValueList<Rule>? rules = null) =>
        Replay(target, scenarios.Select((scenario, index) => ($"case {index + 1}", scenario)), rules);

    /// <inheritdoc cref="Replay(Target, IEnumerable{TestCase}, ValueList{Rule}?)"/>
    public static Report Replay(Target target, IEnumerable<(string Name, TestCase Scenario)> cases, ValueList<Rule>? rules = null)
    {
        using var judge = Judge.Of(target, rules ?? Specification.BuiltInRules);
        var ledger = new Ledger(judge);
        foreach (var (name, scenario) in cases)
        {
            if (judge.Objection(scenario) is { } objection)
                throw new InputException($"{name}: {objection}");
            var outcome = judge.Run(scenario, Patience.Full, Isolation.NewProcess);
            foreach (var violation in outcome.Violations.Where(violation => !ledger.Knows(violation.Fault)))
                ledger.Enter(violation, new Counterexample(scenario, outcome.Run.Trace, violation));
            ledger.Count(outcome);
        }
        return ledger.Close(seed: null, []);
    }
}
