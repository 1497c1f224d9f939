using FsCheck.Fluent;

namespace I2cConformance.Tests;

/// <summary>What a search finds and reports, through the library.</summary>
internal static class SearchTests
{
    static Target Reference => Masters.BuiltIn("reference-master");

    public static IEnumerable<Test> All()
    {
        foreach (var mode in PlainModes)
        {
            yield return Case($"the reference master passes 100,000 cases in {mode.Name()}", () =>
                ReferenceMasterPasses(mode)
            );
        }
        yield return Case("the register master passes, and the report says what it was not asked", RegistersOnly);
        yield return Case("a seed fixes the run, and another gives another", SeedFixesTheRun);
        yield return Case("what a master disclaims is not tried, and is named", DisclaimedIsNotTried);
        yield return Case("a run that judged nothing does not pass", EmptyRunIsInconclusive);
        yield return Case("a user's rule is searched for and shrunk", UsersRuleIsShrunk);
        yield return Case("a user's generator is used", UsersGeneratorIsUsed);
        yield return Case("a threshold is named, beside the worst that was seen", ThresholdIsNamed);
        yield return Case("a missing STOP is not put down to a stretch that the master waited out", MissingStop);
        yield return Case("a case that the master does not support is refused", UnsupportedCaseIsRefused);
    }

    static void ReferenceMasterPasses(Mode mode)
    {
        var report = Conformance.Test(Masters.BuiltIn("reference-master", new(mode)), new() { Cases = 100_000 });
        Same(Findings(report));
        Equal(report.Cases, 100_000);
        Equal(report.Conclusion, Conclusion.Pass);
        Same(RuleIds(report, standing => standing != Standing.Held), "t-rise", "t-fall");
    }

    static void RegistersOnly()
    {
        var report = Conformance.Test(Masters.BuiltIn("reference-register-master"));
        Same(Findings(report));
        Contains(string.Join(' ', report.Notes), "Only register writes and register reads");
    }

    static void SeedFixesTheRun()
    {
        var options = new TestOptions { Sweep = false, Cases = 500 };
        Equal(CoverageWith(seed: 5), CoverageWith(seed: 5));
        Holds(CoverageWith(seed: 5) != CoverageWith(seed: 6));

        Coverage CoverageWith(ulong seed) => Conformance.Test(Reference, options with { Seed = seed }).Coverage;
    }

    static void DisclaimedIsNotTried()
    {
        var supports = new Capabilities { Stretching = false, RepeatedStart = false };
        var target = Masters.BuiltIn("impatient-master", new() { Supports = supports });
        var report = Conformance.Test(target, new() { Cases = 1_500 });
        Equal(report.Conclusion, Conclusion.Pass);
        var notExercised = RuleIds(report, standing => standing == Standing.NotExercised);
        Same(notExercised, "stretch-honored", "t-su-sta", "t-rise", "t-fall");
        Contains(string.Join(' ', report.Notes), "clock stretching; repeated STARTs");
    }

    static void EmptyRunIsInconclusive()
    {
        var report = Conformance.Test(Reference, new() { Cancellation = new(canceled: true) });
        Equal(report.Conclusion, Conclusion.Inconclusive);
    }

    static void UsersRuleIsShrunk()
    {
        var rule = Rule.Error("no-erase", "part", "0xE5 is never written.").ForEvery<WireByte>(IsNoErase);
        var options = new TestOptions { Rules = [.. Specification.BuiltInRules, rule], Cases = 2_000 };
        Same(Findings(Conformance.Test(Reference, options)), "no-erase: transfer; write 0x08 data E5");

        static Verdict IsNoErase(WireByte wireByte) =>
            wireByte is { Index: > 0, Transmitter: Role.Master, Value: 0xE5 }
                ? Verdict.Broken("It was.")
                : Verdict.Held;
    }

    static void UsersGeneratorIsUsed()
    {
        var options = new TestOptions
        {
            Sweep = false,
            Cases = 200,
            Generator = _ => ScenarioGen.Data(40).Select(data => Scenario.Of(Message.Read(0x68, data))),
        };
        var coverage = Conformance.Test(Reference, options).Coverage;
        Equal(coverage.LongestMessage, 40);
        Equal(coverage.ValuesWritten, 0);
    }

    static void ThresholdIsNamed()
    {
        var report = Conformance.Test(Masters.BuiltIn("free-running-divider-master"), new() { Cases = 2_000 });
        var finding = report.Findings.Single();
        Same(finding.Counterexamples[0].Thresholds, new Threshold("a stretch", Time.Ns(691), Time.Ns(690)));
        Holds(finding.Worst!.Measured < Time.Ns(200));
    }

    static void MissingStop()
    {
        var timing = MasterTiming.For(Limits.Of(Mode.Standard));
        var target = Masters.InProcess("m", pins => new FailsWithoutStop(new(new(pins), timing)));
        var finding = Conformance.Test(target, new() { Cases = 2_500 }).Findings.Single();
        Same(
            finding.Counterexamples.Select(example => OneLine(example.Scenario)),
            "transfer; write 0x08; nack address"
        );
    }

    static void UnsupportedCaseIsRefused()
    {
        var target = Masters.BuiltIn("reference-register-master");
        var refusal = Refusal(() => Conformance.Replay(target, [ParseScenario("transfer; write 08")]));
        Contains(refusal, "case 1: the case needs anything but a register");
    }

    static IEnumerable<string> RuleIds(Report report, Func<Standing, bool> isWanted) =>
        report.Rules.Where(result => isWanted(result.Tally.Standing)).Select(result => result.Rule.Id);

    /// <summary>
    /// After a NACK it sends no STOP, and reports a bare error, which could as well be about a stretch.
    /// </summary>
    sealed class FailsWithoutStop(Signalling signals) : ByteMaster(signals)
    {
        bool wasRefused;

        public override Status Start()
        {
            wasRefused = false;
            return base.Start();
        }

        public override Status Write(byte value)
        {
            var status = base.Write(value);
            wasRefused = status == Status.Nack;
            return wasRefused ? Status.Error : status;
        }

        public override Status Stop() => wasRefused ? Status.Ok : base.Stop();
    }
}
