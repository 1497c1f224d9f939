namespace I2cConformance.Tests;

/// <summary>Each faulty slave, with all that a default run says of it.</summary>
internal static class SeededSlavesTests
{
    static readonly ulong[] Seeds = [2, 3];

    static readonly SeededSlave[] Faults =
    [
        // The handler writes USISR 36 cycles, or 4.5 µs, after the detector's 300 ns.
        new("avr312", Mode.Standard, "slave-quiet: pace t-hd-sta 4.8us; transfer; write 0x50"),
        // The handler reads SDA 4.3 µs after the START, which is 300 ns after SCL falls.
        new("usi-sda-test", Mode.Standard, "address-match: pace t-hd-dat 299ns; transfer; write 0x50"),
        new("restart-as-stop", Mode.Standard, "start-resets: transfer; write 0x50; write 0x50"),
        new(
            "missed-start",
            Mode.Standard,
            "start-resets: transfer; read 0x50 length 1; cut before address ack; write 0x50"
        ),
        // It sees SCL fall through its filter of 50 ns. Only a second byte
        // whose value is known shows that it stopped sending.
        new(
            "late-ack-sample",
            Mode.Standard,
            "matches-model: pace t-hd-dat 49ns; transfer; write 0x50 data 01 00; "
                + "write 0x50 data 00; read 0x50 length 2"
        ),
        // The pointer and 15 bytes fill the buffer.
        new(
            "full-buffer",
            Mode.Standard,
            "matches-model: transfer; write 0x50 data 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01; "
                + "write 0x50 data 0F; read 0x50 length 1"
        ),
        new("loose-address", Mode.Standard, "address-match: transfer; write 0x58"),
        new("eavesdropping", Mode.Standard, "slave-quiet: transfer; write 0x08 data A0; another answers"),
        new("ignored-nack", Mode.Standard, "slave-quiet: transfer; read 0x50 length 1"),
        new("no-hold", Mode.Standard, "t-hd-dat: pace slow-fall 101ns; transfer; write 0x50"),
        new("unfiltered", Mode.Fast, "spike-filter: transfer; write 0x50; spike 20ns on scl-low in address bit 7"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Faults.Select(fault => Case(fault.Model, () => IsFoundAndReplays(fault))),
            .. Faults.SelectMany(fault => Seeds.Select(seed => RandomSearchCase(fault, seed))),
            Case("every faulty model is here", EveryFaultyModelIsListed),
        ];

    static void IsFoundAndReplays(SeededSlave fault)
    {
        var target = fault.NewTarget();
        var report = Conformance.Test(target);
        Same(Findings(report), fault.Finding);

        var example = report.Findings[0].Counterexamples.Single();
        var replayed = Conformance.Replay(target, [CaseFile.Parse(example.Scenario.ToString())]);
        Same(replayed.Findings.Select(finding => finding.Violation.Message), example.Violation.Message);
    }

    static Test RandomSearchCase(SeededSlave fault, ulong seed)
    {
        var name = $"{fault.Model} shrinks as far from random cases alone, seed {seed}";
        return Case(name, () => ShrinksAsFarWithoutSweep(fault, seed));
    }

    static void ShrinksAsFarWithoutSweep(SeededSlave fault, ulong seed)
    {
        var report = Conformance.Test(
            fault.NewTarget(),
            new()
            {
                Sweep = false,
                Seed = seed,
                Cases = 3_000,
            }
        );
        var first = report.Findings[0];
        Equal(Size(first.Rule.Id, first.Counterexamples[0].Scenario), Size(fault.RuleId, fault.SmallestScript));
    }

    static void EveryFaultyModelIsListed()
    {
        string[] testedElsewhere =
        [
            .. Catalogue.Parts.Select(part => part.Name),
            .. FeaturesTests.Models,
            "reference-slave",
            "avr312-fixed-slave",
        ];
        var faulty = BuiltInSlaves.All.Select(slave => slave.Name).Except(testedElsewhere);
        Same(faulty.Order(), Faults.Select(fault => fault.Name).Order());
    }

    static string Size(string rule, TestCase script) =>
        $"{rule} in {script.TransferCount} transfers and {script.DataBytes} bytes";

    /// <summary>A faulty slave, a mode that shows its fault, and its one finding with the smallest script.</summary>
    sealed record SeededSlave(string Model, Mode Mode, string Finding)
    {
        public string Name => $"{Model}-slave";

        public string RuleId => Finding.Split(':')[0];

        public Script SmallestScript => ParseScript(Finding.Split(':')[1]);

        public Target NewTarget() => Slaves.BuiltIn(Name, new Bench(Mode));
    }
}
