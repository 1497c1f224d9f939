using FsCheck;
using FsCheck.Fluent;
using I2cConformance.Generators;

namespace I2cConformance.Benchmarks;

/// <summary>Compares the suite's shrinking with FsCheck's own, from the same failing cases.</summary>
internal static class DefaultShrinks
{
    const int MaxRuns = 20_000;

    /// <summary>How many random cases are drawn for each failing one that is wanted.</summary>
    const int DrawsPerFailingCase = 100;

    static readonly string[] FaultyMasters =
    [
        "delay-then-wait-master",
        "early-ack-sample-master",
        "early-ack-master",
        "early-restart-master",
        "always-ok-master",
    ];

    /// <summary>Prints a table with a row for each of a few faulty masters.</summary>
    public static void Print(int seeds)
    {
        Console.WriteLine("| Model | Same case | FsCheck's | Median runs | FsCheck's |\n|---|---|---|---|---|");
        foreach (var model in FaultyMasters)
            PrintRow(model, seeds);
    }

    static void PrintRow(string model, int seeds)
    {
        using var judge = Judge.Of(Masters.BuiltIn(model), Specification.BuiltInRules);
        var failing = FailingCases(judge, seeds);
        var ours = failing.ConvertAll(start =>
            judge.Space.Shrink(start, candidate => Fails(judge, candidate), MaxRuns)
        );
        var theirs = failing.ConvertAll(start => ShrinkWithFsCheck(judge, start));

        var sameCase = $"{CountOfCommonest(ours)} | {CountOfCommonest(theirs)}";
        Console.WriteLine($"| `{model}` | {sameCase} | {MedianRuns(ours)} | {MedianRuns(theirs)} |");
    }

    /// <summary>They pass through tuples first, so that neither shrinker starts with what tuples cannot hold.</summary>
    static List<Scenario> FailingCases(Judge judge, int count) =>
        [
            .. ScenarioGen
                .Scenarios((ScenarioSpace)judge.Space)
                .Sample(DrawsPerFailingCase * count, new Rnd(1), 100)
                .Select(scenario => ScenarioTuples.Of(scenario).ToScenario()!)
                .Where(scenario => Fails(judge, scenario))
                .Take(count),
        ];

    /// <summary>FsCheck's loop: take the first candidate that fails in any way, and begin again from there.</summary>
    static ShrinkResult ShrinkWithFsCheck(Judge judge, Scenario start)
    {
        var best = ScenarioTuples.Of(start);
        var runs = 0;
        while (runs < MaxRuns)
        {
            var smaller = best.Shrinks().FirstOrDefault(IsValidAndFails);
            if (smaller is null)
                break;
            best = smaller;
        }
        return new(best.ToScenario()!, runs);

        bool IsValidAndFails(ScenarioTuples candidate)
        {
            if (candidate.ToScenario() is not { } scenario || judge.Objection(scenario) is not null)
                return false;
            runs++;
            return Fails(judge, scenario);
        }
    }

    static bool Fails(Judge judge, TestCase testCase) =>
        judge.Run(testCase, Patience.Quick, Isolation.Shared).Violations.Count > 0;

    static int CountOfCommonest(List<ShrinkResult> results) =>
        results.CountBy(result => result.Simplest).Max(count => count.Value);

    static int MedianRuns(List<ShrinkResult> results) => SeededShrinks.Median(results.Select(result => result.Runs));
}
