using System.Diagnostics;

namespace I2cConformance.Engine;

/// <summary>Tests a master or a slave, and gives a <see cref="Report"/>.</summary>
public static class Conformance
{
    /// <summary>Searches for every distinct fault of a master or slave, and shrinks each.</summary>
    /// <exception cref="InputException">The target cannot be loaded.</exception>
    public static Report Test(Target target, TestOptions? options = null)
    {
        options ??= new();
        var clock = new Stopwatch();

        // A search with several jobs gives up on a fault that depends on earlier cases. One with a single job does not.
        return TrySearch(target, options, clock) ?? TrySearch(target, options with { Jobs = 1 }, clock)!;
    }

    /// <summary>Joins the reports of every shard of one search into the report of the whole.</summary>
    /// <exception cref="InputException">One is missing, is there twice, or is of another search.</exception>
    public static Report Merge(IEnumerable<Report> shards)
    {
        List<(string Name, RunLog Log)> logs = [];
        foreach (var (index, report) in shards.Index())
        {
            var name = $"report {index + 1}";
            logs.Add((name, report.Log ?? throw ShardMerger.NotAShard(name)));
        }
        return ShardMerger.Join(logs).ToReport();
    }

    /// <summary>Runs these cases as they are, each on a fresh target.</summary>
    /// <exception cref="InputException">The target cannot be loaded, or does not support a case.</exception>
    public static Report Replay(Target target, IEnumerable<TestCase> scenarios, ValueList<Rule>? rules = null) =>
        Replay(target, scenarios.Select((testCase, index) => new SavedCase($"case {index + 1}", testCase)), rules);

    /// <inheritdoc cref="Replay(Target, IEnumerable{TestCase}, ValueList{Rule}?)"/>
    public static Report Replay(Target target, IEnumerable<SavedCase> cases, ValueList<Rule>? rules = null)
    {
        using var judge = Judge.Of(target, rules ?? Specification.BuiltInRules);
        var log = new RunLogBuilder(judge);
        var clock = Stopwatch.StartNew();
        foreach (var saved in cases)
            ReplayOne(saved, judge, log);
        return log.Build(notes: [], clock.Elapsed).ToReport();
    }

    static Report? TrySearch(Target target, TestOptions options, Stopwatch clock)
    {
        using var judge = Judge.Of(target, options.Rules);

        // Making the judge builds the target, which is not part of the search's time.
        clock.Start();
        return new Search(judge, options, clock).Run();
    }

    static void ReplayOne(SavedCase saved, Judge judge, RunLogBuilder log)
    {
        if (judge.Objection(saved.Case) is { } objection)
            throw new InputException($"{saved.Name}: {objection}");

        var outcome = judge.Run(saved.Case, Patience.Full, Isolation.NewProcess);
        foreach (var violation in outcome.Violations)
        {
            if (!log.Has(violation.Fault))
                log.AddFault(place: 0, violation, new Counterexample(saved.Case, outcome.Run.Trace, violation));
        }
        log.Count(outcome);
    }
}
