namespace I2cConformance.Tests;

/// <summary>A user's own rule applies to a slave, and blames it only for what it did.</summary>
internal static class CustomRulesTests
{
    static readonly Rule Own = Rule.Error("own", "board", "A rule of the board.");

    public static IEnumerable<Test> All() =>
        [
            Case("a rule on a slave's bytes is searched for and shrunk", FindsSlavesByte),
            Case("a rule that a slave keeps is listed as held", ListsHeldRule),
            Case("a rule on calls is listed as not exercised for a slave", ListsRuleOnCalls),
            Case("a low phase is the slave's fault only if its stretch made it too long", BlamesStretch),
            Case("the suite's own clock does not fail a slave", PassesSlaveForMastersClock),
            Case("a rule that blames the master gives a warning", WarnsOfMaster),
            Case("what follows a lost step is not judged", StopsAtLostStep),
            Case("nor is it when the user's rule is the only one", StopsWithoutBuiltInRules),
            Case("a user's rule changes no other count", LeavesOtherCounts),
        ];

    static void FindsSlavesByte()
    {
        var rule = Own.ForEvery<WireByte>(wireByte =>
            wireByte is { Transmitter: Role.Slave, FollowsNack: false }
                ? Verdict.Broken("It sent a byte.")
                : Verdict.Held
        );
        var report = Search(rule);
        Equal(report.Conclusion, Conclusion.Fail);
        Same(Findings(report), "own: transfer; read 0x50 length 1");
        Equal(report.Findings[0].Counterexamples[0].Violation.Fault.Culprit, Role.Slave);
    }

    static void ListsHeldRule()
    {
        Rule[] rules =
        [
            Own.ForEvery<Pulse>(_ => Verdict.Held),
            Own.ForEvery<Start>(_ => Verdict.Held),
            Own.ForEvery<Stop>(_ => Verdict.Held),
            Own.ForEvery<Segment>(_ => Verdict.Held),
            Own.ForEvery<DataChange>(_ => Verdict.Held),
        ];
        foreach (var rule in rules)
            Equal(StandingOfOwnRule(Search(rule)), Standing.Held);
    }

    static void ListsRuleOnCalls()
    {
        var report = Search(Own.ForEvery<Exchange>(_ => Verdict.Broken("It was called.")));
        Equal(StandingOfOwnRule(report), Standing.NotExercised);
    }

    static void BlamesStretch()
    {
        var rule = Own.ForEvery<Pulse>(pulse => pulse.Low.AtMost(Time.Us(30)));
        Same(Faults(rule, Stretched(pause: Time.Zero, stretch: Time.Us(20))));
        Same(Faults(rule, Stretched(pause: Time.Zero, stretch: Time.Us(21))), (Role.Slave, Severity.Error));
        Same(Faults(rule, Stretched(pause: Time.Us(21), stretch: Time.Us(5))), (Role.Master, Severity.Warning));
    }

    static void PassesSlaveForMastersClock()
    {
        var report = Search(Own.ForEvery<Pulse>(pulse => pulse.High.AtMost(Time.Us(1))));
        Equal(report.Conclusion, Conclusion.Pass);
        Same(report.Findings.Select(finding => (finding.Rule.Id, finding.Severity)), ("own", Severity.Warning));
    }

    static void WarnsOfMaster()
    {
        var rule = Own.ForEvery<Stop>(_ => Verdict.Broken("It stopped.").Blaming(Role.Master));
        Same(Faults(rule, new Wave().Start().Write(0xA0).Stop()), (Role.Master, Severity.Warning));
    }

    static void StopsAtLostStep()
    {
        var rule = Own.ForEvery<Stop>(_ => Verdict.Broken("It stopped."));
        Same(Faults(rule, new Wave().Start().Write(0xA0).Stop()), (Role.Slave, Severity.Error));
        Same(Faults(rule, new Wave().Start().Write(0xA0, acked: false).Stop()));
    }

    static void StopsWithoutBuiltInRules()
    {
        var rule = Own.ForEvery<Stop>(_ => Verdict.Broken("It stopped."));
        var alone = new Specification(Limits.Of(Mode.Standard), [rule]);
        Equal(Assess(alone, new Wave().Start().Write(0xA0).Stop()).Violations.Count, 1);
        Equal(Assess(alone, new Wave().Start().Write(0xA0, acked: false).Stop()).Violations.Count, 0);
    }

    static void LeavesOtherCounts()
    {
        var wave = new Wave().Start().Write(0xA0).Write(7).Stop();
        var builtIn = Specification.Of(Mode.Standard);
        var without = Assess(builtIn, wave);
        var with = Assess(builtIn.With(Own.ForEvery<Pulse>(_ => Verdict.Held)), wave);
        Equal(with.Tallies[..^1], without.Tallies);
        Equal(with.Tallies[^1].Held, 18);
        Equal(with.Clocks, 18);
    }

    /// <summary>The master's low phase is 10 µs and its pause. The slave holds SCL for so much longer.</summary>
    static Wave Stretched(Time pause, Time stretch)
    {
        var held = new Wave().Start().Write(0xA0).Scl(false, Wave.Slave).Sda(true, Wave.Slave).Wait(pause).Rise();
        return held.Wait(stretch).Scl(true, Wave.Slave).Wait(Time.Us(10)).Scl(false).Stop();
    }

    static Report Search(Rule rule)
    {
        var options = new TestOptions { Cases = 200, Rules = [.. Specification.BuiltInRules, rule] };
        return Conformance.Test(TargetLoader.Load("model:reference-slave"), options);
    }

    static Standing StandingOfOwnRule(Report report) =>
        report.Rules.Single(result => result.Rule.Id == Own.Id).Tally.Standing;

    static IEnumerable<(Role, Severity)> Faults(Rule rule, Wave wave) =>
        from violations in Assess(Specification.Of(Mode.Standard).With(rule), wave).Violations
        let fault = violations.First.Fault
        where fault.Rule == rule.Id
        select (fault.Culprit, fault.Severity);

    static Assessment Assess(Specification specification, Wave wave) =>
        specification.CheckSlave(wave.Trace, new ModelOracle(new RegisterFile()));
}
