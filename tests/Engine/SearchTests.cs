using FsCheck.Fluent;

namespace I2cConformance.Tests;

internal static class SearchTests
{
    public static IEnumerable<Test> All() =>
        [.. PlainModes.Select(mode => Case($"the reference master passes 100,000 cases in {mode.Name()}", () =>
                {
                    var report = Conformance.Test(
                        Masters.BuiltIn("reference-master", new(mode)),
                        new() { Cases = 100_000 }
                    );
                    Same(Findings(report));
                    Equal((report.Cases, report.Conclusion), (100_000, Conclusion.Pass));
                    Same(
                        report
                            .Rules.Where(result => result.Tally.Standing != Standing.Held)
                            .Select(result => result.Rule.Id),
                        "t-rise",
                        "t-fall"
                    );
                })), Case("the register master passes, and the report says what it was not asked", () =>
            {
                var report = Conformance.Test(Masters.BuiltIn("reference-register-master"));
                Same(Findings(report));
                Contains(string.Join(' ', report.Notes), "Only register writes and register reads");
            }), Case("a seed fixes the run, and another gives another", () =>
            {
                Coverage With(ulong seed) =>
                    Conformance
                        .Test(
                            Masters.BuiltIn("reference-master"),
                            new()
                            {
                                Seed = seed,
                                Sweep = false,
                                Cases = 500,
                            }
                        )
                        .Coverage;
                Equal(With(5), With(5));
                Holds(With(5) != With(6));
            }), Case("what a master disclaims is not tried, and is named", () =>
            {
                var report = Conformance.Test(
                    Masters.BuiltIn(
                        "impatient-master",
                        new()
                        {
                            Supports = new() { Stretching = false, RepeatedStart = false },
                        }
                    ),
                    new() { Cases = 1_500 }
                );
                Equal(report.Conclusion, Conclusion.Pass);
                Same(
                    report
                        .Rules.Where(result => result.Tally.Standing == Standing.NotExercised)
                        .Select(result => result.Rule.Id),
                    "stretch-honored",
                    "t-su-sta",
                    "t-rise",
                    "t-fall"
                );
                Contains(string.Join(' ', report.Notes), "clock stretching; repeated STARTs");
            }), Case("a run that judged nothing does not pass", () => Equal(Conformance.Test(Masters.BuiltIn("reference-master"), new() { Cancellation = new(canceled: true) }).Conclusion, Conclusion.Inconclusive)), Case("a user's rule is searched for and shrunk", () =>
            {
                var rule = Rule.Error("no-erase", "part", "0xE5 is never written.")
                    .ForEvery<WireByte>(item =>
                        item is { Index: > 0, Transmitter: Role.Master, Value: 0xE5 }
                            ? Verdict.Broken("It was.")
                            : Verdict.Held
                    );
                Same(
                    Findings(
                        Conformance.Test(
                            Masters.BuiltIn("reference-master"),
                            new() { Rules = [.. Specification.BuiltInRules, rule], Cases = 2_000 }
                        )
                    ),
                    "no-erase: transfer; write 0x08 data E5"
                );
            }), Case("a user's generator is used", () =>
            {
                var options = new TestOptions
                {
                    Sweep = false,
                    Cases = 200,
                    Generator = _ => ScenarioGen.Data(40).Select(data => Scenario.Of(Message.Read(0x68, data))),
                };
                var coverage = Conformance.Test(Masters.BuiltIn("reference-master"), options).Coverage;
                Equal((coverage.LongestMessage, coverage.ValuesWritten), (40, 0));
            }), Case("a threshold is named, beside the worst that was seen", () =>
            {
                var finding = Conformance
                    .Test(Masters.BuiltIn("free-running-divider-master"), new() { Cases = 2_000 })
                    .Findings.Single();
                Same(finding.Counterexamples[0].Thresholds, new Threshold("a stretch", Time.Ns(691), Time.Ns(690)));
                Holds(finding.Worst!.Measured < Time.Ns(200));
            }), Case("a missing STOP is not put down to a stretch that the master waited out", () => Same(Conformance.Test(Masters.InProcess("m", pins => new FailsWithoutStop(new(new(pins), Timing.For(Limits.Of(Mode.Standard))))), new() { Cases = 2_500 }).Findings.Single().Counterexamples.Select(example => Brief(example.Scenario)), "transfer; write 0x08; nack address")), Case("a case that the master does not support is refused", () => Contains(Refusal(() => Conformance.Replay(Masters.BuiltIn("reference-register-master"), [Parsed("transfer; write 08")])), "case 1: the case needs anything but a register"))];

    /// <summary>A bare error does not say whether it is about the NACK or about a stretch.</summary>
    sealed class FailsWithoutStop(Signalling signals) : ByteMaster(signals)
    {
        bool wasRefused;

        public override Status Write(byte value) =>
            base.Write(value) is var status && (wasRefused = status == Status.Nack) ? Status.Error : status;

        public override Status Stop() => wasRefused ? Status.Ok : base.Stop();

        public override Status Start()
        {
            wasRefused = false;
            return base.Start();
        }
    }
}
