namespace I2cConformance.Tests;

/// <summary>Each example passes, and its faulty variant gives the findings that it was made for.</summary>
internal static class ExamplesTests
{
    static readonly Example[] Examples =
    [
        new("verilog-master", "target", Cases: 1_800)
        {
            Faulty = "faulty",

            // Its timer gives 5.8 µs from letting go of SCL to letting go of SDA.
            Findings = ["stretch-honored: transfer; write 0x08; stretch 5.8us before end"],
        },
        new("verilog-master", "wishbone", Cases: 1_000)
        {
            Faulty = "wishbone-faulty",
            Findings = ["wired-and: transfer; write 0x08", "warning open-drain: transfer; write 0x08"],
        },
        new("verilog-slave", "target", Cases: 1_800)
        {
            Faulty = "faulty",
            Findings = ["start-resets: transfer; write 0x50; cut before address bit 6; write 0x50"],
        },
        new("vhdl-master", "target", Cases: 1_800)
        {
            Faulty = "faulty",
            Findings = ["t-su-sta: transfer; write 0x08; write 0x08"],
        },
        new("arduino", "target", Cases: 5_000)
        {
            Faulty = "faulty",
            Findings =
            [
                "wired-and: transfer; write 0x08 data 00; stretch 250ns before byte 1 bit 7 with late data",
                "warning open-drain: transfer; write 0x08",
            ],
        },
        new("c64", "target", Cases: 5_000)
        {
            Faulty = "faulty",
            Findings = ["port-bits: transfer; write 0x08 data 00 00"],
        },
        new("python-master", "target", Cases: 500)
        {
            Faulty = "faulty",
            Findings = ["nack-last-read: transfer; read 0x08 data 00"],
        },
        new("python-slave", "target", Cases: 1_000),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Examples.Select(Passes),
            .. Examples.Where(example => example.Faulty is not null).Select(FaultyVariantIsCaught),
            Case("the Wire glue fits a class of another shape", WireGlueFitsAnotherShape),
            MasterHoldsEveryRule("c-master/standard.toml"),
            MasterHoldsEveryRule("c-master/fast.toml"),
            MasterHoldsEveryRule("csharp-master/target.toml"),
            SlavePasses("c-slave/pins.toml"),
            SlavePasses("c-slave/eeprom.toml"),
            Case("the C# example passes as a program, with its own rule", CSharpProgramPasses),
            LinuxLosesThreeTimeouts("standard"),
            LinuxLosesThreeTimeouts("fast"),
        ];

    static Target Load(string path) => TargetLoader.Load(Scratch.InRepository($"examples/{path}"));

    static Test Passes(Example example) => Case($"{example.SoundPath} passes", () =>
        {
            var report = Conformance.Test(Load(example.SoundPath), new() { Cases = example.Cases });
            Same(Findings(report));
            Holds(report.Coverage is { ValuesRead: > 100, RepeatedStarts: > 0 });
            Holds(report.Slave is not null || report.Coverage.Stretches > 0);
        });

    static Test FaultyVariantIsCaught(Example example) =>
        Case($"the faulty variant of {example.SoundPath} is caught", () =>
        {
            var report = Conformance.Test(Load(example.FaultyPath), new() { Cases = example.Cases / 5 });
            Same(Findings(report), example.Findings);
        });

    static void WireGlueFitsAnotherShape()
    {
        using var scratch = new Scratch();
        var glue = Scratch.InRepository("tests/Fixtures/wire_shapes.cpp");
        var library = Scratch.InRepository("examples/arduino/PinWire.cpp");
        var targetFile = $"""
            [c]
            sources = ['{glue}', '{library}']
            [supports]
            max_length = 32
            repeated_start = false
            """;
        var report = Conformance.Test(TargetLoader.Load(scratch.Write("t.toml", targetFile)), new() { Cases = 500 });
        Same(Findings(report));
        Holds(report.Coverage.ValuesRead > 0);
    }

    static Test MasterHoldsEveryRule(string path) => Case($"{path} passes", () =>
        {
            var report = Conformance.Test(Load(path));
            Same(Findings(report));

            // Only an analog capture can show these two.
            var notHeld = report.Rules.Where(result => result.Tally.Standing != Standing.Held);
            Same(notHeld.Select(result => result.Rule.Id), "t-rise", "t-fall");
        });

    static Test SlavePasses(string path) => Case($"{path} passes", () =>
        {
            var report = Conformance.Test(Load(path));
            Same(Findings(report));
            Holds(report.Coverage.BytesChecked > 1_000);
        });

    static void CSharpProgramPasses()
    {
        using var scratch = new Scratch();
        var ran = scratch.Run("dotnet", Scratch.InRepository("examples/csharp-master/bin/CSharpMaster.dll"));
        Equal(ran.Code, 0);
        Contains(ran.Output, "t-high-max", "PASS");
    }

    static Test LinuxLosesThreeTimeouts(string mode) =>
        Case($"Linux's driver in {mode} mode loses three time-outs, and nothing else", () =>
        {
            var finding = Conformance.Test(Load($"linux-i2c-algo-bit/{mode}.toml")).Findings.Single();
            Equal(finding.Rule.Id, "stretch-honored");
            Same(
                finding.Counterexamples.Select(PlaceAndWire),
                "address byte, acknowledge bit: S 08W A 10 A P",
                "STOP: S 08W A",
                "repeated START before message 2: S 08W A 10 A P"
            );

            // The glue allows 100 jiffies of 1 ms, and the driver waits for the one after.
            foreach (var counterexample in finding.Counterexamples)
            {
                var stretch = counterexample.Thresholds.Single().Fails;
                Holds(stretch > Time.Ms(100) && stretch <= Time.Ms(101));
            }
        });

    static string PlaceAndWire(Counterexample counterexample) =>
        $"{counterexample.Violation.Place}: {string.Join(", ", Notation.Transactions(counterexample.Trace))}";

    /// <summary>A target file under examples.</summary>
    /// <param name="Folder">The example's folder.</param>
    /// <param name="Sound">The name of the target file that passes.</param>
    /// <param name="Cases">Enough for the sweep, or for a good share of it where a case is slow.</param>
    sealed record Example(string Folder, string Sound, int Cases)
    {
        /// <summary>The name of the target file of its faulty variant, if it has one.</summary>
        public string? Faulty { get; init; }

        /// <summary>Those of the faulty variant.</summary>
        public string[] Findings { get; init; } = [];

        public string SoundPath => $"{Folder}/{Sound}.toml";

        public string FaultyPath => $"{Folder}/{Faulty}.toml";
    }
}
