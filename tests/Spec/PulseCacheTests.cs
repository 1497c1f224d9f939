using FsCheck.Fluent;
using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>Counting the clocks that repeat gives what judging each of them gives.</summary>
internal static class PulseCacheTests
{
    /// <summary>A built-in master, by its name without "-master", and the mode to run it in.</summary>
    sealed record Model(string Name, Mode Mode);

    /// <summary>The four parts of one clock, in their order.</summary>
    sealed record ClockTimes(Time Hold, Time RestOfLow, Time Stretch, Time High);

    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Models, model => $"{model.Name} in {model.Mode.Name()}", AgreesOnScenarios),
            ForAll("clocks of a few times near the limits", ClocksNearLimits.ArrayOf(45), AgreesOnClocks, count: 150),
            Case("a user's rule is given every pulse", CustomRuleSeesEveryPulse),
            Case("a shape is the same wherever it comes, and differs in High-speed mode", ShapeIgnoresPosition),
            Case("the clocks of a later trace are not made again", KnownClocksAreNotMade),
        ];

    static Model[] Models =>
        [
            new("reference", Mode.Fast),
            new("reference", Mode.HighSpeed),
            new("short-low", Mode.Standard),
            new("delay-then-wait", Mode.Standard),
            new("stray-pulse", Mode.Standard),
            new("early-restart", Mode.Fast),
        ];

    static FsCheck.Gen<ClockTimes> ClocksNearLimits =>
        from hold in Gen.Elements(100, 3_500)
        from restOfLow in Gen.Elements(200, 1_200, 4_600)
        from stretch in Gen.Elements(0, 0, 0, 1_000)
        from high in Gen.Elements(3_900, 4_000, 5_300)
        select new ClockTimes(Time.Ns(hold), Time.Ns(restOfLow), Time.Ns(stretch), Time.Ns(high));

    static void AgreesOnScenarios(Model model)
    {
        var target = Masters.BuiltIn($"{model.Name}-master", new(model.Mode) { Supports = new() { SlowEdges = true } });
        using var judge = Judge.Of(target, Specification.BuiltInRules);
        var scenarios = ScenarioGen.Scenarios((ScenarioSpace)judge.Space).Sample(40, new FsCheck.Rnd(7), 100);
        foreach (var scenario in scenarios)
        {
            var outcome = judge.Run(scenario, Patience.Quick, Isolation.Shared);
            AgreesWithNoCache(outcome.Assessment, judge.Specification, outcome.Run.Trace);
        }
    }

    static void AgreesOnClocks(ClockTimes[] clocks)
    {
        var wave = new Wave().Start();
        foreach (var (index, clock) in clocks.Index())
        {
            wave.Scl(high: clock.Stretch == Time.Zero, Wave.Slave);
            wave.Wait(clock.Hold).Sda(high: index % 2 == 0).Wait(clock.RestOfLow).Scl(true);
            wave.Wait(clock.Stretch).Scl(true, Wave.Slave).Wait(clock.High).Scl(false);
        }
        var trace = wave.Stop().AsCall(Status.Nack, new Request(0x55, Direction.Write, []));
        var specification = StandardMode;
        AgreesWithNoCache(specification.CheckMasterTwice(trace), specification, trace);
    }

    static void AgreesWithNoCache(Assessment counted, Specification specification, Trace trace)
    {
        // A user's rule turns the cache off, and adds one tally at the end.
        var custom = Rule.Warning("own", "", "").ForEvery<Pulse>(_ => Verdict.NotApplicable);
        PulseCache? cache = null;
        var judged = specification.With(custom).CheckMaster(trace, ref cache);

        Equal(counted.Clocks, judged.Clocks);
        Equal(counted.Tallies, judged.Tallies[..^1]);
        Equal(counted.Violations, judged.Violations);
        Equal(counted.Timing!.Rows(specification.Limits), judged.Timing!.Rows(specification.Limits));
    }

    static void CustomRuleSeesEveryPulse()
    {
        var seen = 0;
        Verdict Count(Pulse _)
        {
            seen++;
            return Verdict.Held;
        }

        var specification = StandardMode.With(Rule.Warning("own", "", "").ForEvery<Pulse>(Count));
        PulseCache? cache = null;
        specification.CheckMaster(Addressed.Write(1).Stop().AsCall(Status.Ok, WriteOneByte), ref cache);
        Equal(seen, 18);
    }

    static void ShapeIgnoresPosition()
    {
        var early = Time.Us(1);
        var late = Time.Us(700);
        Holds(PulseShape(early).IsSame(PulseShape(late)));
        Holds(ChangeShape(early).IsSame(ChangeShape(late)));
        Holds(!PulseShape(early).IsSame(PulseShape(early, isHighSpeed: true)));
        Holds(!ChangeShape(early).IsSame(ChangeShape(early, isHighSpeed: true)));
    }

    static Shape PulseShape(Time at, bool isHighSpeed = false) =>
        Shape.OfPulse(PulseAt(at + Time.Us(12)), previous: PulseAt(at), hasPrevious: true, isHighSpeed);

    static RawPulse PulseAt(Time at) =>
        new(
            Began: at,
            Rise: new(at + Time.Us(5), at + Time.Us(6)),
            Ended: at + Time.Us(11),
            Stretch: Time.Zero,
            MasterHoldsSda: false,
            OthersHoldSda: false
        );

    static Shape ChangeShape(Time at, bool isHighSpeed = false)
    {
        var edge = new Ramp(at + Time.Us(1), at + Time.Us(2));
        return Shape.OfChange(fell: at, edge, rose: at + Time.Us(5), ownLow: Time.Us(5), Role.Master, isHighSpeed);
    }

    static void KnownClocksAreNotMade()
    {
        var wave = new Wave().Start().Write(0xAA).Write(0xAA).Write(0xAA).Stop();
        var trace = wave.AsCall(Status.Ok, new Request(0x55, Direction.Write, [0xAA, 0xAA]));
        var cache = new PulseCache { Checker = new(StandardMode, Role.Master) };
        new MasterCheck(trace, StandardMode, cache.Take, cache).Run();

        List<Element> made = [];
        new MasterCheck(trace, StandardMode, made.Add, cache).Run();
        Equal(made.OfType<Pulse>().Count(), 0);
        Equal(made.OfType<DataChange>().Count(), 0);
        // One release stands for the plain ones, and one for those that the slave's acknowledge opposes.
        Equal(made.OfType<LineRelease>().Count(), 2);
    }
}
