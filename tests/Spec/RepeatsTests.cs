using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Counting the clocks that repeat gives what judging each of them gives.</summary>
internal static class RepeatsTests
{
    public static IEnumerable<Test> All() => [.. Simulated, ForAll("clocks of a few times near the limits", Clocks.ArrayOf(45), NearLimits, count: 150)];

    /// <summary>In nanoseconds: a hold, the rest of the low phase, a stretch and a high phase.</summary>
    static FsCheck.Gen<int[]> Clocks => Gen.CollectToArray<int[], int>([[100, 3_500], [200, 1_200, 4_600], [0, 0, 0, 1_000], [3_900, 4_000, 5_300]], times => Gen.Elements(times));

    static IEnumerable<Test> Simulated =>
        from row in new[] { ("reference", Mode.Fast), ("reference", Mode.HighSpeed), ("short-low", Mode.Standard), ("delay-then-wait", Mode.Standard), ("stray-pulse", Mode.Standard), ("early-restart", Mode.Fast) }
        select Case($"{row.Item1} in {row.Item2.Name()}", () =>
        {
            using var judge = Judge.Of(Masters.BuiltIn($"{row.Item1}-master", new(row.Item2) { Supports = new() { SlowEdges = true } }), Specification.BuiltInRules);
            foreach (var scenario in ScenarioGen.Scenarios((ScenarioSpace)judge.Space).Sample(40, new FsCheck.Rnd(7), 100))
                if (judge.Run(scenario, Patience.Quick, Isolation.Shared) is var outcome)
                    Agrees(outcome.Assessment, judge.Specification, outcome.Run.Trace);
        });

    static void NearLimits(int[][] clocks)
    {
        var wave = new Wave().Start();
        foreach (var (index, times) in clocks.Index())
        {
            var (hold, rest, stretch, high) = (Time.Ns(times[0]), Time.Ns(times[1]), Time.Ns(times[2]), Time.Ns(times[3]));
            wave.Scl(stretch == Time.Zero, Wave.Slave).Wait(hold).Sda(index % 2 == 0).Wait(rest).Scl(true).Wait(stretch).Scl(true, Wave.Slave).Wait(high).Scl(false);
        }
        var (specification, trace, repeats) = (Specification.Of(Mode.Standard), wave.Stop().Asked(Status.Nack, new Request(0x55, Direction.Write, [])), default(Repeats));
        specification.CheckMaster(trace, ref repeats);
        Agrees(specification.CheckMaster(trace, ref repeats), specification, trace);
    }

    /// <summary>With a rule of a user's, every element is judged.</summary>
    static void Agrees(Assessment counted, Specification specification, Trace trace)
    {
        Repeats? none = null;
        var judged = specification.With(Rule.Warning("own", "", "").ForEvery<Pulse>(_ => Verdict.NotApplicable)).CheckMaster(trace, ref none);
        Equal((counted.Clocks, counted.Tallies, counted.Violations), (judged.Clocks, judged.Tallies[..^1], judged.Violations));
        Equal(counted.Timing!.Rows(specification.Limits), judged.Timing!.Rows(specification.Limits));
    }
}
