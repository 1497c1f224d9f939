namespace I2cConformance.Tests;

/// <summary>Each faulty slave, with all that a default run says of it.</summary>
internal static class SeededSlavesTests
{
    static readonly (string Model, Mode Mode, string Finding)[] Faults =
    [
        // The handler writes USISR 36 cycles, or 4.5 µs, after the detector's 300 ns.
        ("avr312", Mode.Standard, "slave-quiet: pace t-hd-sta 4.8us; transfer; write 0x50"),
        // The handler reads SDA 4.3 µs after the START, which is 300 ns after SCL falls.
        ("usi-sda-test", Mode.Standard, "address-match: pace t-hd-dat 299ns; transfer; write 0x50"),
        ("restart-as-stop", Mode.Standard, "start-resets: transfer; write 0x50; write 0x50"),
        (
            "missed-start",
            Mode.Standard,
            "start-resets: transfer; read 0x50 length 1; cut before address ack; write 0x50"
        ),
        // It sees SCL fall through its filter of 50 ns. Only a second byte whose value is known shows that it stopped sending.
        (
            "late-ack-sample",
            Mode.Standard,
            "matches-model: pace t-hd-dat 49ns; transfer; write 0x50 data 01 00; write 0x50 data 00; read 0x50 length 2"
        ),
        // The pointer and 15 bytes fill the buffer.
        (
            "full-buffer",
            Mode.Standard,
            "matches-model: transfer; write 0x50 data 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01; write 0x50 data 0F; read 0x50 length 1"
        ),
        ("loose-address", Mode.Standard, "address-match: transfer; write 0x58"),
        ("eavesdropping", Mode.Standard, "slave-quiet: transfer; write 0x08 data A0; another answers"),
        ("ignored-nack", Mode.Standard, "slave-quiet: transfer; read 0x50 length 1"),
        ("no-hold", Mode.Standard, "t-hd-dat: pace slow-fall 101ns; transfer; write 0x50"),
        ("unfiltered", Mode.Fast, "spike-filter: transfer; write 0x50; spike 20ns on scl-low in address bit 7"),
    ];

    public static IEnumerable<Test> All() => [.. Faults.Select(fault => Case(fault.Model, () =>
                {
                    var target = Slaves.BuiltIn($"{fault.Model}-slave", new(fault.Mode));
                    var report = Conformance.Test(target);
                    Same(Findings(report), fault.Finding);
                    var example = report.Findings[0].Counterexamples.Single();
                    Same(
                        Conformance
                            .Replay(target, [CaseFile.Parse(example.Scenario.ToString())])
                            .Findings.Select(finding => finding.Violation.Message),
                        example.Violation.Message
                    );
                })), .. from fault in Faults from seed in (ulong[])[2, 3] select Case($"{fault.Model} shrinks as far from random cases alone, seed {seed}", () => Same(
                    Conformance
                        .Test(
                            Slaves.BuiltIn($"{fault.Model}-slave", new(fault.Mode)),
                            new()
                            {
                                Sweep = false,
                                Seed = seed,
                                Cases = 3_000,
                            }
                        )
                        .Findings.Take(1)
                        .Select(finding => Size(finding.Rule.Id, finding.Counterexamples[0].Scenario)),
                    Size(fault.Finding.Split(':')[0], Scripted(fault.Finding.Split(':')[1]))
                )), Case("every faulty model is here", () => Same(BuiltInSlaves.All.Select(slave => slave.Name).Except([.. Catalogue.Parts.Select(part => part.Name), .. FeaturesTests.Models, "reference-slave", "avr312-fixed-slave"]).Order(), Faults.Select(fault => $"{fault.Model}-slave").Order()))];

    static string Size(string rule, TestCase script) =>
        $"{rule} in {script.TransferCount} transfers and {script.DataBytes} bytes";
}
