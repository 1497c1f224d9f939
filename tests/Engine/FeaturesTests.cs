namespace I2cConformance.Tests;

/// <summary>The optional features of the standard, searched for in sound and in faulty targets.</summary>
internal static class FeaturesTests
{
    const string SharingRuleIds = "start-when-free clock-sync arbitration";

    /// <summary>Reference models with their claims, and the rules that each must be seen to keep.</summary>
    static readonly (string Model, Mode Mode, string Held)[] Sound =
    [
        ("master,multi_master=true", Mode.Standard, SharingRuleIds),
        ("master,multi_master=true,slow_edges=true", Mode.FastPlus, SharingRuleIds),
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

    /// <summary>Seeded faults, and the rule and smallest case of each finding.</summary>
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
        // An input that turns at 30 % is one rise time early. The master has 650 ns to spare in its high phase, and
        // elsewhere only its calls.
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

    static string CMaster =>
        $"[c]\nsources = [{Quoted("examples/c-master/bitbang.c")}, {Quoted("examples/c-master/glue.c")}]";

    public static IEnumerable<Test> All() => [.. OfModels(), .. OfOtherTargets(), .. OfPullUps()];

    static IEnumerable<Test> OfModels()
    {
        foreach (var (model, mode, held) in Sound)
            yield return Case($"reference-{model} passes in {mode.Name()} mode", () => IsSound(model, mode, held));
        foreach (var (model, findings) in Faults)
            yield return Case(model, () => FaultIsFound(model, findings));
        yield return Case("an SMBus slave may stretch for 25 ms in all", SmbusStretchesAddUp);
        yield return Case("a High-speed slave may not stretch before its ACK", HighSpeedStretchIsFound);
        yield return Case("a report says what was not claimed, and what could not be tested", ClaimsAreNoted);
    }

    static IEnumerable<Test> OfOtherTargets()
    {
        foreach (var define in (string[])["ONCE", "RETRIES"])
            yield return Case($"a C master that polls slowly passes, with {define}", () => PollingMasterPasses(define));
        yield return Case("a Verilog master with a busy flag passes", VerilogMasterPasses);

        // The example samples SDA at the end of its own high phase, which a faster master has ended by then.
        yield return FalseClaim(setting: "", "multi_master", "result-matches-wire start-when-free arbitration");
        yield return FalseClaim(setting: "", "recovery", "result-matches-wire bus-clear");
        yield return FalseClaim("mode = 'high-speed'", "read", "hs-entry");
        yield return Case("a slave that claims features it lacks is caught", SlavesFalseClaimsAreCaught);
    }

    static IEnumerable<Test> OfPullUps()
    {
        yield return Case("a master's own pull-ups are tried, and judged", OwnPullUpsAreJudged);
        yield return PullUpRange("standard", "3.3V", "100pF", leastOhms: 967, mostOhms: 11802);
        yield return PullUpRange("standard", "5V", "400pF", leastOhms: 1533, mostOhms: 2951);
        yield return PullUpRange("fast", "3.3V", "100pF", leastOhms: 967, mostOhms: 3541);
        yield return PullUpRange("fast-plus", "5V", "550pF", leastOhms: 230, mostOhms: 258);
        yield return Case("pullup says when the bus is too heavy", HeavyBusIsNamed);
    }

    static void IsSound(string model, Mode mode, string held)
    {
        var target = TargetLoader.Load($"model:reference-{model}", mode);
        Passes(Conformance.Test(target, new() { Cases = CasesPerSoundModel }), held);
    }

    /// <summary>Each counterexample must replay from its file, and random cases must break the same rules.</summary>
    static void FaultIsFound(string model, string[] findings)
    {
        var target = TargetLoader.Load($"model:{model}");
        var report = Conformance.Test(target, new() { Cases = 2_500 });
        Same(Findings(report), findings);
        foreach (var example in report.Findings.SelectMany(finding => finding.Counterexamples))
        {
            var replayed = Conformance.Replay(target, [CaseFile.Parse(example.Scenario.ToString())]);
            Holds(replayed.Findings.Any(finding => finding.Rule == example.Violation.Rule));
        }

        var randomOnly = new TestOptions
        {
            Cases = 1_500,
            Sweep = false,
            Seed = 7,
        };
        Same(BrokenRules(Conformance.Test(target, randomOnly)), BrokenRules(report));
    }

    static void SmbusStretchesAddUp()
    {
        var target = Slaves.BuiltIn("reference-slave,smbus=true,stretch=13ms");
        Same(Findings(Conformance.Test(target, new() { Cases = 200 })), "smbus-extend: transfer; write 0x50 data 00");
    }

    static void HighSpeedStretchIsFound()
    {
        var target = Slaves.BuiltIn("reference-slave,stretch=1us", new(Mode.HighSpeed));
        Same(Findings(Conformance.Test(target, new() { Cases = 200 })), "hs-entry: transfer; write 0x50");
    }

    static void ClaimsAreNoted()
    {
        var report = Conformance.Test(Masters.BuiltIn("reference-register-master,ten_bit=true"), new() { Cases = 5 });
        var notes = string.Join(' ', report.Notes);
        Contains(notes, "does not claim them: multi_master, general_call", "claims ten_bit, which the suite cannot");
    }

    static void PollingMasterPasses(string define)
    {
        var targetFile = $"""
            [c]
            sources = [{Quoted("tests/Fixtures/sharing_master.c")}]
            defines = ['{define}']
            [supports]
            multi_master = true
            ten_bit = true
            """;
        Passes(Run(targetFile, cases: 3_000), $"{SharingRuleIds} ten-bit");
    }

    static void VerilogMasterPasses()
    {
        using var scratch = new Scratch();
        var glue = File.ReadAllText(Scratch.InRepository("examples/verilog-master/glue.c"))
            .Replace("\"timed_out\") ? CONFORM_TIMEOUT", "\"lost\") ? CONFORM_LOST", StringComparison.Ordinal);
        var gluePath = scratch.Write("glue.c", glue);
        var targetFile = $$"""
            [hdl]
            sources = [{{Quoted("tests/Fixtures/sharing_master.v")}}]
            top = "sharing_master"
            clock = { port = "clk", hz = 2_000_000 }
            reset = { port = "rst_n", active = "low" }
            scl = { in = "scl_in", pull_low = "scl_pull" }
            sda = { in = "sda_in", pull_low = "sda_pull" }
            [c]
            sources = ['{{gluePath}}']
            [supports]
            multi_master = true
            stuck_lines = false
            """;
        Passes(Run(targetFile, cases: 3_000), SharingRuleIds);
    }

    static Test FalseClaim(string setting, string claim, string brokenRules)
    {
        var targetFile = $"{setting}\n{CMaster}\n[supports]\n{claim} = true";
        return Case($"the C example is caught claiming {setting}{claim}", () =>
            Same(BrokenRules(Run(targetFile, cases: 1_500)), brokenRules.Split(' '))
        );
    }

    static void SlavesFalseClaimsAreCaught()
    {
        var targetFile = $"""
            role = 'slave'
            address = 0x50
            [c]
            sources = [{Quoted("examples/c-slave/pins.c")}]
            [supports]
            general_call = true
            device_id = true
            smbus = true
            """;
        var broken = BrokenRules(Run(targetFile, cases: 1_500));
        Same(broken.Except(["t-hd-dat"]), "general-call", "device-id", "smbus-timeout");
    }

    static void OwnPullUpsAreJudged()
    {
        var strong = Run($"{CMaster}\n[bus]\nresistance = '2.2k'\ncapacitance = '100pF'\nsupply = '3.3V'", cases: 300);
        Same(BrokenRules(strong));

        var weak = Run($"{CMaster}\n[bus]\nresistance = '10k'\ncapacitance = '400pF'", cases: 300);
        Holds(BrokenRules(weak).Contains("t-buf"));
        Contains(string.Join(' ', weak.Notes), "Use at most 2951 Ω");
    }

    static Test PullUpRange(string mode, string supply, string capacitance, int leastOhms, int mostOhms)
    {
        return Case($"pullup for {mode} mode, {supply} and {capacitance}", Check);

        void Check()
        {
            var ran = Scratch.Command("pullup", "--mode", mode, "--supply", supply, "--capacitance", capacitance);
            Contains(ran.Output, $"{leastOhms} Ω", $"{mostOhms} Ω");
            Equal(ran.Code, 0);
            Holds(!ran.Output.Contains("Warning", StringComparison.Ordinal));
        }
    }

    static void HeavyBusIsNamed()
    {
        var ran = Scratch.Command("pullup", "--mode", "fast", "--capacitance", "401pF");
        Equal(ran.Code, 1);
        Contains(ran.Output, "at most 400 pF", "No resistor will do");
    }

    /// <summary>A file of the repository, as a TOML string.</summary>
    static string Quoted(string path) => $"'{Scratch.InRepository(path)}'";

    static IEnumerable<string> BrokenRules(Report report) => report.Findings.Select(finding => finding.Rule.Id);

    static Report Run(string targetFile, int cases)
    {
        using var scratch = new Scratch();
        return Conformance.Test(TargetLoader.Load(scratch.Write("target.toml", targetFile)), new() { Cases = cases });
    }

    /// <summary>There is no finding, and each of these rules was exercised and held.</summary>
    static void Passes(Report report, string ruleIds)
    {
        Same(Findings(report));
        var held = report.Rules.Where(result => result.Tally.Standing == Standing.Held);
        Same(ruleIds.Split(' ').Except(held.Select(result => result.Rule.Id)));
    }
}
