namespace I2cConformance.Tests;

internal static class ExamplesTests
{
    /// <summary>With enough cases for the sweep, or for a good share of it where a case is slow.</summary>
    static readonly (string Sound, int Cases, string? Faulty, string[] Findings)[] Others =
    [
        // Its timer gives 5.8 µs from letting go of SCL to letting go of SDA.
        (
            "verilog-master/target",
            1_800,
            "faulty",
            ["stretch-honored: transfer; write 0x08; stretch 5.8us before end"]
        ),
        (
            "verilog-master/wishbone",
            1_000,
            "wishbone-faulty",
            ["wired-and: transfer; write 0x08", "warning open-drain: transfer; write 0x08"]
        ),
        (
            "verilog-slave/target",
            1_800,
            "faulty",
            ["start-resets: transfer; write 0x50; cut before address bit 6; write 0x50"]
        ),
        ("vhdl-master/target", 1_800, "faulty", ["t-su-sta: transfer; write 0x08; write 0x08"]),
        (
            "arduino/target",
            5_000,
            "faulty",
            [
                "wired-and: transfer; write 0x08 data 00; stretch 250ns before byte 1 bit 7 with late data",
                "warning open-drain: transfer; write 0x08",
            ]
        ),
        ("c64/target", 5_000, "faulty", ["port-bits: transfer; write 0x08 data 00 00"]),
        ("python-master/target", 500, "faulty", ["nack-last-read: transfer; read 0x08 data 00"]),
        ("python-slave/target", 1_000, null, []),
    ];

    public static IEnumerable<Test> All() => [.. Others.Select(example => Case($"{example.Sound}.toml passes", () =>
                {
                    var report = Conformance.Test(
                        TargetLoader.Load(Scratch.InRepository($"examples/{example.Sound}.toml")),
                        new() { Cases = example.Cases }
                    );
                    Same(Findings(report));
                    Holds(
                        report.Coverage is { ValuesRead: > 100, RepeatedStarts: > 0 }
                            && (report.Slave is not null || report.Coverage.Stretches > 0)
                    );
                })), .. Others.Where(example => example.Faulty is not null).Select(example => Case($"the faulty variant of {example.Sound}.toml is caught", () => Same(Findings(Conformance.Test(TargetLoader.Load(Scratch.InRepository($"examples/{example.Sound.Split('/')[0]}/{example.Faulty}.toml")), new() { Cases = example.Cases / 5 })), example.Findings))), Case("the Wire glue fits a class of another shape", () =>
            {
                using var scratch = new Scratch();
                var report = Conformance.Test(
                    TargetLoader.Load(
                        scratch.Write(
                            "t.toml",
                            $"[c]\nsources = ['{Scratch.InRepository("tests/Fixtures/wire_shapes.cpp")}', '{Scratch.InRepository("examples/arduino/PinWire.cpp")}']\n[supports]\nmax_length = 32\nrepeated_start = false"
                        )
                    ),
                    new() { Cases = 500 }
                );
                Same(Findings(report));
                Holds(report.Coverage.ValuesRead > 0);
            }), .. ((string[])["c-master/standard.toml", "c-master/fast.toml", "csharp-master/target.toml"]).Select(path => Case($"{path} passes", () =>
                {
                    var report = Conformance.Test(TargetLoader.Load(Scratch.InRepository($"examples/{path}")));
                    Same(Findings(report));
                    Same(
                        report
                            .Rules.Where(result => result.Tally.Standing != Standing.Held)
                            .Select(result => result.Rule.Id),
                        "t-rise",
                        "t-fall"
                    );
                })), .. ((string[])["pins", "eeprom"]).Select(name => Case($"c-slave/{name}.toml passes", () =>
                {
                    var report = Conformance.Test(
                        TargetLoader.Load(Scratch.InRepository($"examples/c-slave/{name}.toml"))
                    );
                    Same(Findings(report));
                    Holds(report.Coverage.BytesChecked > 1_000);
                })), Case("the C# example passes as a program, with its own rule", () =>
            {
                using var scratch = new Scratch();
                var ran = scratch.Run("dotnet", Scratch.InRepository("examples/csharp-master/bin/CSharpMaster.dll"));
                Equal(ran.Code, 0);
                Contains(ran.Output, "t-high-max", "PASS");
            }), .. ((string[])["standard", "fast"]).Select(mode => Case($"Linux's driver in {mode} mode loses three time-outs, and nothing else", () =>
                {
                    var finding = Conformance
                        .Test(TargetLoader.Load(Scratch.InRepository($"examples/linux-i2c-algo-bit/{mode}.toml")))
                        .Findings.Single();
                    Equal(finding.Rule.Id, "stretch-honored");
                    Same(
                        finding.Counterexamples.Select(example =>
                            $"{example.Violation.Place}: {string.Join(", ", Notation.Transactions(example.Trace))}"
                        ),
                        "address byte, acknowledge bit: S 08W A 10 A P",
                        "STOP: S 08W A",
                        "repeated START before message 2: S 08W A 10 A P"
                    );

                    // The glue allows 100 jiffies of 1 ms, and the driver waits for the one after.
                    Holds(
                        finding.Counterexamples.All(example =>
                            example.Thresholds is [{ Fails: var length }]
                            && length > Time.Ms(100)
                            && length <= Time.Ms(101)
                        )
                    );
                }))];
}
