namespace I2cConformance.Tests;

/// <summary>Targets in Verilog and VHDL, beyond what the examples show.</summary>
internal static class HdlTests
{
    const string Lines = "scl = 'scl'\nsda = { in = 'sda', pull_low = 'pull' }\n";

    const string Tiny = """
        module tiny(input clk, input scl, input sda, input [3:0] code, output pull, inout pad);
         assign pull = 0;
        endmodule

        """;

    static readonly string SclClocked = $$"""
        role = 'slave'
        address = 0x2A
        [model]
        assembly = '{{typeof(InverterModel).Assembly.Location}}'
        type = 'InverterModel'
        [supports]
        slow_fall = false
        [hdl]
        sources = ['{{Fixture("scl_clocked_slave.v")}}']
        parameters = { ADDRESS = "7'h2A" }
        reset = { port = 'ui_in[7]', active = 'low' }
        scl = { in = 'uio_in[3]' }
        sda = { in = 'uio_in[2]', out = 'uio_out[2]', enable = 'uio_oe[2]' }
        tie = { ena = 1 }

        """;

    static readonly Mistake[] Mistakes =
    [
        new(
            Tiny,
            "scl = 'scl'\nsda = { in = 'sda_i' }",
            "t.toml:6: tiny has no port 'sda_i'. Did you mean 'sda'? Its ports are clk, scl, sda, code[3:0], pull, pad."
        ),
        new(Tiny, "scl = 'scl'\nsda = { pull_low = 'sda' }", ":6: 'pull_low' needs an output, and 'sda' is an input."),
        new(
            Tiny,
            "scl = 'scl'\nsda = { in = 'pad' }",
            ":6: 'in' needs an input, and 'pad' is an inout. Write inout = \"pad\"."
        ),
        new(Tiny, "scl = 'code'\nsda = 'pad'", ":5: name one bit of code[3:0]"),
        new(Tiny, "scl = 'scl'\nsda = 'scl'", ":6: 'scl' is already joined to something else."),
        new(Tiny, "scl = 'scl'\nsda = { in = 'sda', enable = 'pull' }", ":6: 'enable' goes with 'out'."),
        new(Tiny, "scl = 'scl'\nsda = { in = 'sda', pul_low = 'pull' }", "Did you mean 'pull_low'?"),
        new(Tiny, "scl = 'scl'\nsda = 'pad); $finish; ('", "is not a port."),
        new(Tiny, Lines + "tie = { code = 16 }", ":7: 16 does not fit the 4 bits of 'code'."),
        new(Tiny, Lines + "top = 'tiyn'", "the sources have no module 'tiyn'. Did you mean 'tiny'?"),
        new(Tiny, Lines + "parameters = { DEPTH = 3 }", "DEPTH"),
        new(Tiny, Lines + "reset = { port = 'clk' }", ":7: 'reset' needs 'active'."),
        new(Tiny, "scl = 'scl'", "[hdl] needs sda"),
        new(Tiny + "module other;\nendmodule\n", Lines, "say which module is the top one: tiny, other."),
        new("module tiny(input scl);\n\n  assign = 1;\nendmodule\n", Lines, "d.v:3:10: syntax error"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(IsRefused),
            Case("an error in VHDL has its file and line", VhdlErrorHasItsPlace),
            Case(
                "a slave clocked by SCL passes with no clock and no glue, and a second load compiles nothing",
                SclClockedSlavePasses
            ),
            Case("$finish is a crash, and the waveform can have the design's signals", FinishIsACrash),
            Case("APB, an inout vector, and glue that has its own delays", ApbMasterPasses),
            Case("what GHDL writes wrongly is mended", GhdlIsMended),
            .. WithCorpus(),
        ];

    static IEnumerable<Test> WithCorpus()
    {
        if (Corpus.IsPresent)
            yield return Case("a tutorial's master shows each of its faults in one run", TutorialShowsItsFaults);
    }

    static Test IsRefused(Mistake mistake) => Case($"refuses: {mistake.Message}", () =>
        {
            using var scratch = new Scratch();
            scratch.Write("d.v", mistake.Design);
            Contains(Refusal(() => LoadSlave(scratch, "d.v", mistake.Wiring)), mistake.Message);
        });

    static void VhdlErrorHasItsPlace()
    {
        using var scratch = new Scratch();
        scratch.Write("d.vhd", "entity e is\n  port (a : in bot);\nend;\n");
        Contains(Refusal(() => LoadSlave(scratch, "d.vhd", Lines)), "d.vhd:2:16", "bot");
    }

    static void SclClockedSlavePasses()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("t.toml", SclClocked);
        var target = TargetLoader.Load(path);
        var report = Conformance.Test(target, new() { Cases = 1_500 });
        Same(Findings(report));
        Holds(report.Coverage.BytesChecked > 500);

        var library = NativeBuildTests.LibraryOf(target);
        var built = File.GetLastWriteTimeUtc(library);
        Equal(NativeBuildTests.LibraryOf(TargetLoader.Load(path)), library);
        Equal(File.GetLastWriteTimeUtc(library), built);
    }

    static void FinishIsACrash()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("t.toml", SclClocked + "defines = ['FINISHES']");
        var ran = Scratch.Command("test", path, "--cases", "1000", "--signals", "--out", scratch["out"]);
        Contains(ran.Output, "The slave ran $finish at scl_clocked_slave.v:", "Write 03 to 0x2A.");

        var waveform = Directory.GetFiles(scratch["out"], "*.vcd").Single();
        var dump = File.ReadAllText(waveform);
        Contains(dump, "$scope module dut $end", " count [3:0] $end", " violation $end", "b0111 ~");

        var decoded = Scratch.Command("decode", waveform, "--scl", "i2c.scl", "--sda", "i2c.sda");
        Contains(decoded.Output, "S 2AW A b0000001");
        Equal(scratch.Run("vcd2fst", waveform, scratch["a.fst"]).Code, 0);
    }

    static void ApbMasterPasses()
    {
        using var scratch = new Scratch();
        Same(Findings(Conformance.Test(LoadApbMaster(scratch, "SOUND"), new() { Cases = 600 })));

        // The design runs on through a delay.
        var polled = Play(LoadApbMaster(scratch, "POLLS"), ParseScenario("transfer; write 50 data 5A"));
        Same(Notation.Transactions(polled), "S 50W A 5A A P");

        Contains(
            Refusal(() => Conformance.Test(LoadApbMaster(scratch, "WRONG_PORT"))),
            "t.toml: the glue sets 'wdata', which is not one of the inputs that it can set: "
                + "psel, penable, pwrite, paddr, pwdata."
        );
    }

    static void GhdlIsMended()
    {
        const string Wiring = """
            top = 'awkward'
            clock = { port = 'clk', hz = 1e6 }
            reset = { port = 'rst', active = 'high' }
            scl = 'scl'
            sda = 'sda'
            """;
        using var scratch = new Scratch();
        var target = LoadSlave(scratch, Fixture("awkward.vhd"), Wiring);
        var trace = Play(target, ParseScript("pace t-high 50us; pace t-low 50us; transfer after 100us; write 7F"));
        Level SdaAt(int microseconds) =>
            trace.Samples[trace.IndexAt(Time.Us(microseconds))].Drives.Of(Simulation.SlaveIndex, Line.Sda);

        // The reset takes 16 cycles. The START comes at 132 µs, and SCL is then low from 136 to 186 µs.
        Same([SdaAt(30), SdaAt(40), SdaAt(160), SdaAt(200)], Level.Released, Level.Low, Level.Released, Level.Low);
        Holds(trace.Samples.All(sample => (sample.Drives.SclHigh | sample.Drives.SdaHigh) == 0));
    }

    static void TutorialShowsItsFaults()
    {
        using var scratch = new Scratch();
        var report = Conformance.Test(LoadTutorial(scratch), new() { Cases = 1_000 });

        // Each phase of its clock is 5 µs, and it samples the ACK as it raises SCL.
        Same(
            Findings(report),
            "wired-and: transfer; write 0x08 data 00; stretch 1ns before address bit 7",
            "stretch-honored: transfer; write 0x08 data 00; stretch 5us before address bit 7",
            "bus-released: transfer; write 0x08 data 00",
            "result-matches-wire: transfer; write 0x08 data 00; stretch 250ns before address ack with late data",
            "warning stop-after-nack: transfer; write 0x08 data 00; nack address",
            "warning open-drain: transfer; write 0x08 data 00"
        );
        var unstopped = report.Findings[2].Counterexamples[0];
        Contains(unstopped.Violation.Message, "at the very instant SCL rose, so there was no STOP");

        var waveform = Evidence.Save(report, scratch.Folder)[unstopped].Waveform;
        var decoded = scratch.Run("sigrok-cli", "-i", waveform, "-P", "i2c:scl=scl:sda=sda", "-A", "i2c=start:stop");
        Equal(decoded.Output.Trim(), "i2c-1: Start");
    }

    static string Fixture(string name) => Scratch.InRepository($"tests/Fixtures/{name}");

    /// <summary>The wiring begins at line 5 of the target file.</summary>
    static Target LoadSlave(Scratch scratch, string source, string wiring)
    {
        var targetFile = $"role = 'slave'\naddress = 0x50\n[hdl]\nsources = ['{source}']\n{wiring}";
        return TargetLoader.Load(scratch.Write("t.toml", targetFile));
    }

    static Target LoadApbMaster(Scratch scratch, string glueVariant)
    {
        var core = Scratch.InRepository("examples/verilog-master/i2c_master.v");
        var targetFile = $$"""
            [c]
            sources = ['{{Fixture("apb_glue.c")}}']
            defines = ['{{glueVariant}}']
            [hdl]
            sources = ['{{Fixture("apb_master.sv")}}', '{{core}}']
            clock = { port = 'pclk', hz = '2MHz' }
            reset = { port = 'presetn', active = 'low' }
            scl = 'pads[0]'
            sda = { inout = 'pads[2]' }
            """;
        return TargetLoader.Load(scratch.Write("t.toml", targetFile));
    }

    static Target LoadTutorial(Scratch scratch)
    {
        var targetFile = $$"""
            [hdl]
            sources = ['{{Corpus.Sample("tutorial_master.v")}}']
            clock = { port = 'clk', hz = 25_000_000 }
            reset = { port = 'rst_n', active = 'low' }
            scl = 'scl'
            sda = 'sda'
            [c]
            sources = ['{{Fixture("tutorial_glue.c")}}']
            [supports]
            read = false
            repeated_start = false
            empty_write = false
            max_length = 1
            """;
        return TargetLoader.Load(scratch.Write("t.toml", targetFile));
    }

    static Trace Play(Target target, TestCase testCase)
    {
        using var session = target.Open();
        return session.Run(testCase, Patience.Full, Isolation.Shared).Trace;
    }

    /// <summary>A design and its wiring that must be refused, and a part of the message.</summary>
    sealed record Mistake(string Design, string Wiring, string Message);
}
