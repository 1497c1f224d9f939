namespace I2cConformance.Tests;

/// <summary>
/// Each seeded fault, with all that a default run says of it. The thresholds follow from the masters' Standard-mode
/// timing and calls of 10 ns: a high phase of 4.65 µs against a limit of 4 µs, and a time-out of 25 ms.
/// </summary>
internal static class SeededFaultsTests
{
    static readonly SeededFault[] Faults =
    [
        // The high phase is 4.65 µs and four calls, less the stretch.
        new("free-running-divider", ["stretch-honored: transfer; write 0x08; stretch 691ns before address bit 7"]),
        new("delay-then-wait", ["stretch-honored: transfer; write 0x08; stretch 691ns before address bit 7"]),
        // The clock is lost once the stretch outlasts the high phase and three calls.
        new("impatient", ["stretch-honored: transfer; write 0x08; stretch 4.68us before address bit 7"]),
        // The shortest stretch that can hold the ACK back is tSU;DAT.
        new(
            "early-ack-sample",
            ["result-matches-wire: transfer; write 0x08; stretch 250ns before address ack with late data"]
        ),
        new("swallowed-timeout", ["stretch-honored: transfer; write 0x08; stretch 25.01ms before address bit 7"]),
        new("sda-left-low", ["bus-released: transfer; write 0x08; stretch 25.01ms before address bit 7"]),
        new("no-timeout", ["warning terminates: transfer; stuck scl; write 0x08"]),
        new("recursive-retry", ["no-crash: transfer; stuck sda; write 0x08"]),
        new("ack-last-byte", ["nack-last-read: transfer; read 0x08 data 00"]),
        new("no-stop-after-nack", ["bus-released: transfer; write 0x08; nack address"]),
        new("early-restart", ["ack-ninth-clock: transfer; read 0x08 data 00; write 0x08"]),
        new("stop-start", ["wire-matches-request: transfer; write 0x08; write 0x08"]),
        new("no-restart", ["wire-matches-request: transfer; write 0x08; write 0x08"]),
        new("early-ack", ["sda-stable: transfer; read 0x08 data 01 00"]),
        new("ignored-nack", ["warning stop-after-nack: transfer; write 0x08 data 00; nack address"]),
        new("stray-pulse", ["sda-stable: transfer; write 0x08 data 00"]),
        new("short-low", ["t-low: transfer; write 0x08"]),
        new("short-restart-setup", ["t-su-sta: transfer; write 0x08; write 0x08"]),
        new("push-pull-sda", ["wired-and: transfer; write 0x08", "warning open-drain: transfer; write 0x08"]),
        new("always-ok", ["result-matches-wire: transfer; write 0x08; nack address"]),
        new("nack-leaves-scl-high", ["ack-ninth-clock: transfer; write 0x08; nack address"]),
    ];

    public static IEnumerable<Test> All()
    {
        foreach (var fault in Faults)
            yield return Case(fault.Name, () => IsFoundAndReplays(fault));
        foreach (var fault in Faults)
        {
            yield return FromRandomCasesAlone(fault, Mode.Fast);
            yield return FromRandomCasesAlone(fault, Mode.FastPlus);
        }
        yield return Case("every faulty model is here", EveryFaultyModelIsListed);
    }

    static void IsFoundAndReplays(SeededFault fault)
    {
        var target = Masters.BuiltIn(fault.Model);
        var report = Conformance.Test(target);
        Same(Findings(report), fault.Findings);
        foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
        {
            var replayed = Conformance.Replay(target, [CaseFile.Parse(example.Scenario.ToString())]);
            Holds(replayed.Findings.Any(finding => finding.Rule == example.Violation.Rule));
        }
    }

    static Test FromRandomCasesAlone(SeededFault fault, Mode mode)
    {
        return Case($"{fault.Name} in {mode.Name()}, from random cases alone", BreaksTheSameRules);

        void BreaksTheSameRules()
        {
            var options = new TestOptions
            {
                Sweep = false,
                Seed = 7,
                Cases = 3_000,
            };
            var report = Conformance.Test(Masters.BuiltIn(fault.Model, new(mode)), options);
            Same(report.Findings.Select(finding => finding.Rule.Id), fault.Findings.Select(RuleIdOf));
        }
    }

    static void EveryFaultyModelIsListed()
    {
        var faultyModels = BuiltInMasters
            .All.Select(master => master.Name)
            .Where(name => !name.StartsWith("reference", StringComparison.Ordinal));
        Same(faultyModels.Except(FeaturesTests.Models), Faults.Select(fault => fault.Model));
    }

    /// <summary>The last word before the colon of an expected finding.</summary>
    static string RuleIdOf(string finding) => finding.Split(':')[0].Split(' ')[^1];

    /// <summary>A faulty master, and each finding that it should get with its counterexample.</summary>
    sealed record SeededFault(string Name, string[] Findings)
    {
        public string Model => $"{Name}-master";
    }
}
