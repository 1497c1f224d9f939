namespace I2cConformance.Tests;

/// <summary>
/// Each seeded fault, with all that a default run says of it. The thresholds follow from the masters' Standard-mode
/// timing and calls of 10 ns: a high phase of 4.65 µs against a limit of 4 µs, and a time-out of 25 ms.
/// </summary>
internal static class SeededFaultsTests
{
    static readonly (string Model, string[] Findings)[] Faults =
    [
        // The high phase is 4.65 µs and four calls, less the stretch.
        ("free-running-divider", ["stretch-honored: transfer; write 0x08; stretch 691ns before address bit 7"]),
        ("delay-then-wait", ["stretch-honored: transfer; write 0x08; stretch 691ns before address bit 7"]),
        // The clock is lost once the stretch outlasts the high phase and three calls.
        ("impatient", ["stretch-honored: transfer; write 0x08; stretch 4.68us before address bit 7"]),
        // The shortest stretch that can hold the ACK back is tSU;DAT.
        (
            "early-ack-sample",
            ["result-matches-wire: transfer; write 0x08; stretch 250ns before address ack with late data"]
        ),
        ("swallowed-timeout", ["stretch-honored: transfer; write 0x08; stretch 25.01ms before address bit 7"]),
        ("sda-left-low", ["bus-released: transfer; write 0x08; stretch 25.01ms before address bit 7"]),
        ("no-timeout", ["warning terminates: transfer; stuck scl; write 0x08"]),
        ("recursive-retry", ["no-crash: transfer; stuck sda; write 0x08"]),
        ("ack-last-byte", ["nack-last-read: transfer; read 0x08 data 00"]),
        ("no-stop-after-nack", ["bus-released: transfer; write 0x08; nack address"]),
        ("early-restart", ["ack-ninth-clock: transfer; read 0x08 data 00; write 0x08"]),
        ("stop-start", ["wire-matches-request: transfer; write 0x08; write 0x08"]),
        ("no-restart", ["wire-matches-request: transfer; write 0x08; write 0x08"]),
        ("early-ack", ["sda-stable: transfer; read 0x08 data 01 00"]),
        ("ignored-nack", ["warning stop-after-nack: transfer; write 0x08 data 00; nack address"]),
        ("stray-pulse", ["sda-stable: transfer; write 0x08 data 00"]),
        ("short-low", ["t-low: transfer; write 0x08"]),
        ("short-restart-setup", ["t-su-sta: transfer; write 0x08; write 0x08"]),
        ("push-pull-sda", ["wired-and: transfer; write 0x08", "warning open-drain: transfer; write 0x08"]),
        ("always-ok", ["result-matches-wire: transfer; write 0x08; nack address"]),
        ("nack-leaves-scl-high", ["ack-ninth-clock: transfer; write 0x08; nack address"]),
    ];

    public static IEnumerable<Test> All() => [.. Faults.Select(fault => Case(fault.Model, () =>
                {
                    var target = Masters.BuiltIn($"{fault.Model}-master");
                    var report = Conformance.Test(target);
                    Same(Findings(report), fault.Findings);
                    foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
                        Holds(
                            Conformance
                                .Replay(target, [CaseFile.Parse(example.Scenario.ToString())])
                                .Findings.Any(finding => finding.Rule == example.Violation.Rule)
                        );
                })), .. from fault in Faults from mode in new[] { Mode.Fast, Mode.FastPlus } select Case($"{fault.Model} in {mode.Name()}, from random cases alone", () => Same(
                    Conformance
                        .Test(
                            Masters.BuiltIn($"{fault.Model}-master", new(mode)),
                            new()
                            {
                                Sweep = false,
                                Seed = 7,
                                Cases = 3_000,
                            }
                        )
                        .Findings.Select(finding => finding.Rule.Id),
                    fault.Findings.Select(finding => finding.Split(':')[0].Split(' ')[^1])
                )), Case("every faulty model is here", () => Same(BuiltInMasters.All.Select(master => master.Name).Where(name => !name.StartsWith("reference", StringComparison.Ordinal)).Except(FeaturesTests.Models), Faults.Select(fault => $"{fault.Model}-master")))];
}
