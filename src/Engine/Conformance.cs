using System.Diagnostics;

namespace I2cConformance.Engine;

/// <summary>The library's front door.</summary>
public static class Conformance
{
    /// <summary>Searches for every distinct fault of a master or slave, and shrinks each.</summary>
    /// <exception cref="InputException">The target cannot be loaded.</exception>
    public static Report Test(Target target, TestOptions? options = null)
    {
        options ??= new();
        Stopwatch clock = new();
        return Search(options) ?? Search(options with { Jobs = 1 })!;

        Report? Search(TestOptions terms)
        {
            using var judge = Judge.Of(target, terms.Rules);
            clock.Start();
            return new Campaign(judge, terms, clock).Run();
        }
    }

    /// <summary>Joins the reports of every shard of one search into the report of the whole.</summary>
    /// <exception cref="InputException">One is missing, is there twice, or is of another search.</exception>
    public static Report Merge(IEnumerable<Report> shards) =>
        Merging
            .Join([
                .. shards.Select(
                    (report, index) =>
                        (
                            $"report {index + 1}",
                            report.Log
                                ?? throw new InputException($"report {index + 1}: this is not the report of a shard.")
                        )
                ),
            ])
            .Close();

    /// <summary>Runs these cases as they are, each on a fresh target.</summary>
    /// <exception cref="InputException">The target cannot be loaded, or does not support a case.</exception>
    public static Report Replay(Target target, IEnumerable<TestCase> scenarios, ValueList<Rule>? rules = null) =>
        Replay(target, scenarios.Select((scenario, index) => new SavedCase($"case {index + 1}", scenario)), rules);

    /// <inheritdoc cref="Replay(Target, IEnumerable{TestCase}, ValueList{Rule}?)"/>
    public static Report Replay(Target target, IEnumerable<SavedCase> cases, ValueList<Rule>? rules = null)
    {
        using var judge = Judge.Of(target, rules ?? Specification.BuiltInRules);
        var (ledger, clock) = (new Ledger(judge), Stopwatch.StartNew());
        foreach (var (name, scenario) in cases)
        {
            if (judge.Objection(scenario) is { } objection)
                throw new InputException($"{name}: {objection}");
            var outcome = judge.Run(scenario, Patience.Full, Isolation.NewProcess);
            foreach (var violation in outcome.Violations.Where(violation => !ledger.Knows(violation.Fault)))
                ledger.Enter(0, violation, new Counterexample(scenario, outcome.Run.Trace, violation));
            ledger.Count(outcome);
        }
        return ledger.Log([], clock.Elapsed).Close();
    }
}
