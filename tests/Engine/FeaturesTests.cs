namespace I2cConformance.Tests;

/// <summary>The optional features of the standard, searched for in sound and in faulty targets.</summary>
internal static class FeaturesTests
{
    static readonly (string Model, Mode Mode, string Held)[] Sound =
    [
        ("master,multi_master=true", Mode.Standard, "start-when-free clock-sync arbitration"),
        ("master,multi_master=true,slow_edges=true", Mode.FastPlus, "start-when-free clock-sync arbitration"),
        (
            "master,ten_bit=true,general_call=true,device_id=true,recovery=true,slow_edges=true",
            Mode.Fast,
            "general-call ten-bit bus-clear"
        ),
        ("master,smbus=true,pec=true", Mode.Standard, "smbus-timeout smbus-extend smbus-pec"),
        ("master,ten_bit=true", Mode.HighSpeed, "reserved-ack ten-bit hs-entry"),
        ("master", Mode.HighSpeedLoaded, "hs-entry"),
        (
            "slave,ten_bit=true,general_call=true,device_id=true",
            Mode.Fast,
            "reserved-address reserved-ack general-call ten-bit device-id"
        ),
        ("slave,smbus=true,pec=true", Mode.Standard, "smbus-timeout smbus-extend smbus-pec"),
        ("slave,ten_bit=true", Mode.HighSpeed, "ten-bit hs-entry"),
        ("slave", Mode.HighSpeedLoaded, "hs-entry"),
    ];

    static readonly (string Model, string[] Findings)[] Faults =
    [
        (
            "eager-start-master",
            ["start-when-free: transfer; rival after 1ns; rival contests address bit 7; write 0x08"]
        ),
        ("unsynchronised-master", ["clock-sync: transfer; rival with; write 0x08"]),
        // It takes a 1 to lose, and a 0 after it to show that.
        ("never-loses-master", ["arbitration: transfer; rival with; rival contests address bit 7; write 0x40"]),
        ("stop-as-loss-master", ["arbitration: transfer; rival after 1ns; rival contests address bit 7; write 0x08"]),
        ("unselected-read-master", ["ten-bit: transfer; write 0x78 data 00; read 0x78 data 00"]),
        (
            "zero-call-master",
            ["wire-matches-request: transfer; write 0x00 data 01", "general-call: transfer; write 0x00 data 01"]
        ),
        ("no-master-code-master", ["hs-entry: transfer; write 0x08"]),
        // An input that turns at 30 % is one rise time early. The master has 650 ns to spare in its high phase, and elsewhere only its calls.
        (
            "sharp-edge-master",
            [
                "t-high: transfer; rise 683ns seen at 30; write 0x08",
                "t-su-sta: transfer; rise 36ns seen at 30; write 0x08; write 0x08",
                "t-su-sto: transfer; rise 51ns seen at 30; write 0x08",
                "t-buf: transfer; rise 29ns seen at 30; write 0x08; transfer; write 0x08",
            ]
        ),
        ("no-pec-master", ["smbus-pec: transfer; write 0x08 data 00"]),
        ("no-bus-clear-master", ["warning bus-clear: transfer; stuck sda; write 0x08"]),
        ("unchecked-stop-master", ["result-matches-wire: transfer; stuck sda from address bit 7; write 0x08"]),
        ("short-timeout-master", ["smbus-timeout: transfer; write 0x08; stretch 10.01ms before address bit 7"]),
        ("dawdling-master", ["smbus-extend: transfer; write 0x08"]),
        ("master-code-slave", ["reserved-ack: transfer; write 0x04"]),
        ("reserved-address-slave", ["warning reserved-address: transfer; write 0x03"]),
        ("loose-ten-bit-slave", ["ten-bit: transfer; write 0x7A data 00"]),
        ("short-id-slave", ["device-id: transfer; write 0x7C data A0; read 0x7C length 4"]),
        ("no-general-call-slave", ["general-call: transfer; write 0x00"]),
        ("no-timeout-slave", ["smbus-timeout: transfer; write 0x50; pause 35ms before address bit 7"]),
        // The pause adds to a low phase of 5 µs.
        ("hasty-timeout-slave", ["smbus-timeout: transfer; write 0x50; pause 9.995ms before address bit 7"]),
        ("partial-pec-slave", ["smbus-pec: transfer; write 0x50 data 00; read 0x50 length 2"]),
    ];

    public static IEnumerable<string> Models => Faults.Select(fault => fault.Model);

    public static IEnumerable<Test> All() =>
        [
            .. Sound.Select(sound =>
                Case($"reference-{sound.Model} passes in {sound.Mode.Name()} mode", () =>
                    Passes(
                        Conformance.Test(
                            TargetLoader.Load($"model:reference-{sound.Model}", sound.Mode),
                            new() { Cases = LongRun }
                        ),
                        sound.Held
                    )
                )
            ),
            .. Faults.Select(fault => Case(fault.Model, () =>
                {
                    var target = TargetLoader.Load($"model:{fault.Model}");
                    var report = Conformance.Test(target, new() { Cases = 2_500 });
                    Same(Findings(report), fault.Findings);
                    foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
                        Holds(
                            Conformance
                                .Replay(target, [CaseFile.Parse(example.Scenario.ToString())])
                                .Findings.Any(finding => finding.Rule == example.Violation.Rule)
                        );
                    Same(
                        Ids(
                            Conformance.Test(
                                target,
                                new()
                                {
                                    Cases = 1_500,
                                    Sweep = false,
                                    Seed = 7,
                                }
                            )
                        ),
                        Ids(report)
                    );
                })),
            Case("an SMBus slave may stretch for 25 ms in all", () =>
                Same(
                    Findings(
                        Conformance.Test(
                            Slaves.BuiltIn("reference-slave,smbus=true,stretch=13ms"),
                            new() { Cases = 200 }
                        )
                    ),
                    "smbus-extend: transfer; write 0x50 data 00"
                )
            ),
            Case("a High-speed slave may not stretch before its ACK", () =>
                Same(
                    Findings(
                        Conformance.Test(
                            Slaves.BuiltIn("reference-slave,stretch=1us", new(Mode.HighSpeed)),
                            new() { Cases = 200 }
                        )
                    ),
                    "hs-entry: transfer; write 0x50"
                )
            ),
            .. ((string[])["ONCE", "RETRIES"]).Select(define =>
                Case($"a C master that polls slowly passes, with {define}", () =>
                    Passes(
                        Run(
                            $"[c]\nsources = ['{Scratch.InRepository("tests/Fixtures/sharing_master.c")}']\ndefines = ['{define}']\n[supports]\nmulti_master = true\nten_bit = true",
                            3_000
                        ),
                        "start-when-free clock-sync arbitration ten-bit"
                    )
                )
            ),
            Case("a Verilog master with a busy flag passes", () =>
            {
                using var scratch = new Scratch();
                var glue = scratch.Write(
                    "glue.c",
                    File.ReadAllText(Scratch.InRepository("examples/verilog-master/glue.c"))
                        .Replace(
                            "\"timed_out\") ? CONFORM_TIMEOUT",
                            "\"lost\") ? CONFORM_LOST",
                            StringComparison.Ordinal
                        )
                );
                Passes(
                    Run(
                        $$"""
                        [hdl]
                        sources = ['{{Scratch.InRepository("tests/Fixtures/sharing_master.v")}}']
                        top = "sharing_master"
                        clock = { port = "clk", hz = 2_000_000 }
                        reset = { port = "rst_n", active = "low" }
                        scl = { in = "scl_in", pull_low = "scl_pull" }
                        sda = { in = "sda_in", pull_low = "sda_pull" }
                        [c]
                        sources = ['{{glue}}']
                        [supports]
                        multi_master = true
                        stuck_lines = false
                        """,
                        3_000
                    ),
                    "start-when-free clock-sync arbitration"
                );
            }),
            // It samples SDA at the end of its own high phase, which a faster master has ended by then.
            .. new[]
            {
                ("", "multi_master", "result-matches-wire start-when-free arbitration"),
                ("", "recovery", "result-matches-wire bus-clear"),
                ("mode = 'high-speed'", "read", "hs-entry"),
            }.Select(row =>
                Case($"the C example is caught claiming {row.Item1}{row.Item2}", () =>
                    Same(
                        Ids(Run($"{row.Item1}\n{Example}\n[supports]\n{row.Item2} = true", 1_500)),
                        row.Item3.Split(' ')
                    )
                )
            ),
            Case("a slave that claims features it lacks is caught", () =>
                Same(
                    Ids(
                            Run(
                                $"role = 'slave'\naddress = 0x50\n[c]\nsources = ['{Scratch.InRepository("examples/c-slave/pins.c")}']\n[supports]\ngeneral_call = true\ndevice_id = true\nsmbus = true",
                                1_500
                            )
                        )
                        .Except(["t-hd-dat"]),
                    "general-call",
                    "device-id",
                    "smbus-timeout"
                )
            ),
            Case("a master's own pull-ups are tried, and judged", () =>
            {
                Same(Ids(Run($"{Example}\n[bus]\nresistance = '2.2k'\ncapacitance = '100pF'\nsupply = '3.3V'", 300)));
                var report = Run($"{Example}\n[bus]\nresistance = '10k'\ncapacitance = '400pF'", 300);
                Holds(Ids(report).Contains("t-buf"));
                Contains(string.Join(' ', report.Notes), "Use at most 2951 Ω");
            }),
            Case("a report says what was not claimed, and what could not be tested", () =>
                Contains(
                    string.Join(
                        ' ',
                        Conformance
                            .Test(Masters.BuiltIn("reference-register-master,ten_bit=true"), new() { Cases = 5 })
                            .Notes
                    ),
                    "does not claim them: multi_master, general_call",
                    "claims ten_bit, which the suite cannot"
                )
            ),
            .. new[]
            {
                ("standard", "3.3V", "100pF", "967", "11802"),
                ("standard", "5V", "400pF", "1533", "2951"),
                ("fast", "3.3V", "100pF", "967", "3541"),
                ("fast-plus", "5V", "550pF", "230", "258"),
            }.Select(row => Case($"pullup for {row}", () =>
                {
                    var ran = Scratch.Command(
                        "pullup",
                        "--mode",
                        row.Item1,
                        "--supply",
                        row.Item2,
                        "--capacitance",
                        row.Item3
                    );
                    Contains(ran.Output, $"{row.Item4} Ω", $"{row.Item5} Ω");
                    Equal((ran.Code, ran.Output.Contains("Warning", StringComparison.Ordinal)), (0, false));
                })),
            Case("pullup says when the bus is too heavy", () =>
            {
                var ran = Scratch.Command("pullup", "--mode", "fast", "--capacitance", "401pF");
                Equal(ran.Code, 1);
                Contains(ran.Output, "at most 400 pF", "No resistor will do");
            }),
        ];

    static string Example =>
        $"[c]\nsources = ['{Scratch.InRepository("examples/c-master/bitbang.c")}', '{Scratch.InRepository("examples/c-master/glue.c")}']";

    static IEnumerable<string> Ids(Report report) => report.Findings.Select(finding => finding.Rule.Id);

    static Report Run(string file, int cases)
    {
        using var scratch = new Scratch();
        return Conformance.Test(TargetLoader.Load(scratch.Write("target.toml", file)), new() { Cases = cases });
    }

    static void Passes(Report report, string held)
    {
        Same(Findings(report));
        Same(
            held.Split(' ')
                .Except(
                    report
                        .Rules.Where(result => result.Tally.Standing == Standing.Held)
                        .Select(result => result.Rule.Id)
                )
        );
    }
}
