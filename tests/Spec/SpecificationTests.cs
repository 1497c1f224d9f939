using Microsoft.FSharp.Core;
using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>How a specification holds its rules, and what it says of a violation.</summary>
internal static class SpecificationTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("a violation says who, where and by how much", ViolationIsDescribed),
            Case("a fault is counted each time, with its first place and its worst", FaultIsCounted),
            Case("a slave that moves SDA with SCL high is the culprit, and no fault of the master", SlaveIsTheCulprit),
            Case("waiting for ever on a held clock is only a warning", EndlessWaitIsAWarning),
            Case("a user's rule is judged like any other", CustomRuleIsJudged),
            Case("two rules cannot share an id, and a new one takes the place of the old", IdsAreUnique),
            Case("a rule binds only the roles that can break it", RulesBindRoles),
        ];

    static void ViolationIsDescribed()
    {
        var wave = Addressed.Write(0).Bits(0, 2);
        wave.Rise().Wait(Time.Ns(3_900)).Scl(false);
        wave.Bits(0, 5).Clock(slave: false).Stop();

        var violation = StandardMode.Check(wave.Trace).Violations.Single().First;
        Equal(violation.Rule.Id, "t-high");
        Equal(violation.Rule.Section, "UM10204 6.1");
        Equal(violation.Fault.Culprit, Role.Master);
        Equal(violation.Place.ToString(), "data byte 2, bit 5");
        // The START and its hold time, twenty clocks, and a low phase.
        Equal(violation.From, Time.Us(20 + 10 + 20 * 20 + 10));
        Equal(violation.Message, "SCL was high for 3.9 µs; at least 4 µs is required.");
    }

    static void FaultIsCounted()
    {
        int[] highNanoseconds = [3_900, 10_000, 3_000, 3_000, 3_500];
        var wave = new Wave().Start();
        foreach (var high in highNanoseconds)
            wave.Rise().Wait(Time.Ns(high)).Scl(false);

        var assessment = StandardMode.Check(wave.Trace);
        var group = assessment.Violations.Single();
        Equal(group.First.Place.Clock, 0);
        Equal(group.Worst.Place.Clock, 2);
        Equal(group.Count, 4);
        Equal(assessment.Clocks, 5);
        Equal(assessment.TallyOf(TimingRules.HighTime.Id), new(Held: 1, Violated: 4, Undecidable: 0));
    }

    static void SlaveIsTheCulprit()
    {
        var trace = Addressed.Bits(7, 3).Rise().Wait(Time.Us(5)).Sda(false, Wave.Slave).Trace;
        var violation = StandardMode.Check(trace).Violations.Single().First;
        Equal(violation.Rule.Id, "sda-stable");
        Equal(violation.Fault.Culprit, Role.Slave);
        HasNoViolations(StandardMode.Check(trace, only: Role.Master));
    }

    static void EndlessWaitIsAWarning()
    {
        var trace = Held.Wait(Time.Seconds(9)).AsCall(new Ending.Hung("waited"), Probe);
        var violation = StandardMode.Check(trace).Violations.Single().First;
        Equal(violation.Rule.Id, "terminates");
        Equal(violation.Fault.Severity, Severity.Warning);
    }

    static void CustomRuleIsJudged()
    {
        var rule = Rule.Error("no-0x50", "board", "Nothing is at 0x50.")
            .ForEvery<Segment>(segment => segment.Address == 0x50 ? Verdict.Broken("It was addressed.") : Verdict.Held);
        RulePair.KeptAndBroken(
            StandardMode.With(rule),
            rule.Id,
            keeps: new Wave().Start().Write(0xA2).Stop().Trace,
            breaks: Addressed.Stop().Trace
        );
    }

    static void IdsAreUnique()
    {
        static void RepeatAnId() =>
            _ = new Specification(Limits.Of(Mode.Fast), [TimingRules.LowTime, TimingRules.LowTime]);
        Expecto.Expect.throwsT<ArgumentException>(FuncConvert.FromAction(RepeatAnId), "the same id");

        var replaced = Specification.Of(Mode.Fast).With(Rule.Warning("t-low", "", ""));
        Equal(replaced.Rules.Count, Specification.BuiltInRules.Count);
    }

    static void RulesBindRoles()
    {
        Holds(!Specification.Binds(TimingRules.LowTime, Role.Slave));
        Holds(Specification.Binds(TimingRules.DataSetup, Role.Slave));
        Holds(!Specification.Binds(SlaveQuiet.Rule, Role.Master));
        Holds(Specification.Binds(SlaveQuiet.Rule, Role.Slave));
    }
}
