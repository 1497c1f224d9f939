using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>Counting the clocks that repeat gives what judging each of them gives.</summary>
internal static class RepeatsTests
{
    public static IEnumerable<Test> All() =>
        [
            .. Simulated,
            ForAll("clocks of a few times near the limits", Clocks.ArrayOf(45), NearLimits, count: 150),
            Case("a user's rule is given every pulse", () =>
            {
                var (seen, repeats) = (0, default(PulseCache));
                Specification
                    .Of(Mode.Standard)
                    .With(
                        Rule.Warning("own", "", "")
                            .ForEvery<Pulse>(_ =>
                            {
                                seen++;
                                return Verdict.Held;
                            })
                    )
                    .CheckMaster(
                        new Wave()
                            .Start()
                            .Write(0xA0)
                            .Write(1)
                            .Stop()
                            .Asked(Status.Ok, new Request(0x50, Direction.Write, [1])),
                        ref repeats
                    );
                Equal(seen, 18);
            }),
            Case("a shape is the same wherever it comes, and differs in High-speed mode", () =>
            {
                static RawPulse At(int microseconds) =>
                    new(
                        Time.Us(microseconds),
                        new(Time.Us(microseconds + 5), Time.Us(microseconds + 6)),
                        Time.Us(microseconds + 11),
                        Time.Zero,
                        false,
                        false
                    );
                static Shape Pulse(int at, bool isHighSpeed = false) =>
                    Shape.OfPulse(At(at + 12), At(at), hasPrevious: true, isHighSpeed);
                static Shape Change(int at, bool isHighSpeed = false) =>
                    Shape.OfChange(
                        Time.Us(at),
                        new(Time.Us(at + 1), Time.Us(at + 2)),
                        Time.Us(at + 5),
                        Time.Us(5),
                        Role.Master,
                        isHighSpeed
                    );
                Same(
                    [
                        Pulse(1).IsSame(Pulse(700)),
                        Change(1).IsSame(Change(700)),
                        Pulse(1).IsSame(Pulse(1, isHighSpeed: true)),
                        Change(1).IsSame(Change(1, isHighSpeed: true)),
                    ],
                    true,
                    true,
                    false,
                    false
                );
            }),
            Case("the clocks of a later trace are not made again", () =>
            {
                var (trace, made) = (
                    new Wave()
                        .Start()
                        .Write(0xAA)
                        .Write(0xAA)
                        .Write(0xAA)
                        .Stop()
                        .Asked(Status.Ok, new Request(0x55, Direction.Write, [0xAA, 0xAA])),
                    new List<Element>()
                );
                var repeats = new PulseCache { Checker = new(Specification.Of(Mode.Standard), Role.Master) };
                foreach (var take in (Action<Element>[])[repeats.Take, made.Add])
                    new MasterCheck(trace, Limits.Of(Mode.Standard), take, repeats).Run();
                // One release stands for the plain ones, and one for those that the slave's acknowledge opposes.
                Equal(
                    (
                        made.OfType<Pulse>().Count(),
                        made.OfType<DataChange>().Count(),
                        made.OfType<LineRelease>().Count()
                    ),
                    (0, 0, 2)
                );
            }),
        ];

    /// <summary>In nanoseconds: a hold, the rest of the low phase, a stretch and a high phase.</summary>
    static FsCheck.Gen<int[]> Clocks =>
        Gen.CollectToArray<int[], int>(
            [
                [100, 3_500],
                [200, 1_200, 4_600],
                [0, 0, 0, 1_000],
                [3_900, 4_000, 5_300],
            ],
            times => Gen.Elements(times)
        );

    static IEnumerable<Test> Simulated =>
        from row in new[]
        {
            ("reference", Mode.Fast),
            ("reference", Mode.HighSpeed),
            ("short-low", Mode.Standard),
            ("delay-then-wait", Mode.Standard),
            ("stray-pulse", Mode.Standard),
            ("early-restart", Mode.Fast),
        }
        select Case($"{row.Item1} in {row.Item2.Name()}", () =>
        {
            using var judge = Judge.Of(
                Masters.BuiltIn($"{row.Item1}-master", new(row.Item2) { Supports = new() { SlowEdges = true } }),
                Specification.BuiltInRules
            );
            foreach (
                var scenario in ScenarioGen.Scenarios((ScenarioSpace)judge.Space).Sample(40, new FsCheck.Rnd(7), 100)
            )
                if (judge.Run(scenario, Patience.Quick, Isolation.Shared) is var outcome)
                    Agrees(outcome.Assessment, judge.Specification, outcome.Run.Trace);
        });

    static void NearLimits(int[][] clocks)
    {
        var wave = new Wave().Start();
        foreach (var (index, times) in clocks.Index())
        {
            var (hold, rest, stretch, high) = (
                Time.Ns(times[0]),
                Time.Ns(times[1]),
                Time.Ns(times[2]),
                Time.Ns(times[3])
            );
            wave.Scl(stretch == Time.Zero, Wave.Slave)
                .Wait(hold)
                .Sda(index % 2 == 0)
                .Wait(rest)
                .Scl(true)
                .Wait(stretch)
                .Scl(true, Wave.Slave)
                .Wait(high)
                .Scl(false);
        }
        var (specification, trace) = (
            Specification.Of(Mode.Standard),
            wave.Stop().Asked(Status.Nack, new Request(0x55, Direction.Write, []))
        );
        Agrees(specification.CheckMasterTwice(trace), specification, trace);
    }

    /// <summary>With a rule of a user's, every element is judged.</summary>
    static void Agrees(Assessment counted, Specification specification, Trace trace)
    {
        PulseCache? none = null;
        var judged = specification
            .With(Rule.Warning("own", "", "").ForEvery<Pulse>(_ => Verdict.NotApplicable))
            .CheckMaster(trace, ref none);
        Equal(
            (counted.Clocks, counted.Tallies, counted.Violations),
            (judged.Clocks, judged.Tallies[..^1], judged.Violations)
        );
        Equal(counted.Timing!.Rows(specification.Limits), judged.Timing!.Rows(specification.Limits));
    }
}
