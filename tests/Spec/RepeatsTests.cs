using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Counting the clocks that repeat gives what judging each of them gives.</summary>
internal static class RepeatsTests
{
    public static IEnumerable<Test> All() =>
        from row in new[] { ("reference", Mode.Fast), ("reference", Mode.HighSpeed), ("short-low", Mode.Standard), ("delay-then-wait", Mode.Standard), ("stray-pulse", Mode.Standard), ("early-restart", Mode.Fast) }
        select Case($"{row.Item1} in {row.Item2.Name()}", () =>
        {
            using var judge = Judge.Of(Masters.BuiltIn($"{row.Item1}-master", new(row.Item2) { Supports = new() { SlowEdges = true } }), Specification.BuiltInRules);
            var plain = judge.Specification.With(Rule.Warning("own", "", "").ForEvery<Pulse>(_ => Verdict.NotApplicable));
            foreach (var scenario in ScenarioGen.Scenarios((ScenarioSpace)judge.Space).Sample(150, new FsCheck.Rnd(7), 100))
            {
                Repeats? none = null;
                var outcome = judge.Run(scenario, Patience.Quick, Isolation.Shared);
                var (counted, judged) = (outcome.Assessment, plain.CheckMaster(outcome.Run.Trace, ref none));
                Equal((counted.Clocks, counted.Tallies, counted.Violations), (judged.Clocks, judged.Tallies[..^1], judged.Violations));
                Equal(counted.Timing!.Rows(plain.Limits), judged.Timing!.Rows(plain.Limits));
            }
        });
}
