namespace I2cConformance.Tests;

internal static class HdlTests
{
    const string Clocked = "clock = { port = 'clk', hz = 1e6 }\n";
    const string Lines = "scl = 'scl'\nsda = { in = 'sda', pull_low = 'pull' }\n";
    const string Tiny =
        "module tiny(input clk, input scl, input sda, input [3:0] code, output pull, inout pad);\n assign pull = 0;\nendmodule\n";

    static readonly string SclClocked = $$"""
        role = 'slave'
        address = 0x2A
        [model]
        assembly = '{{typeof(InverterModel).Assembly.Location}}'
        type = 'InverterModel'
        [supports]
        slow_fall = false
        [hdl]
        sources = ['{{Scratch.InRepository("tests/Fixtures/scl_clocked_slave.v")}}']
        parameters = { ADDRESS = "7'h2A" }
        reset = { port = 'ui_in[7]', active = 'low' }
        scl = { in = 'uio_in[3]' }
        sda = { in = 'uio_in[2]', out = 'uio_out[2]', enable = 'uio_oe[2]' }
        tie = { ena = 1 }

        """;

    static readonly (string Design, string Wiring, string Message)[] Mistakes =
    [
        (
            Tiny,
            "scl = 'scl'\nsda = { in = 'sda_i' }",
            "t.toml:6: tiny has no port 'sda_i'. Did you mean 'sda'? Its ports are clk, scl, sda, code[3:0], pull, pad."
        ),
        (Tiny, "scl = 'scl'\nsda = { pull_low = 'sda' }", ":6: 'pull_low' needs an output, and 'sda' is an input."),
        (
            Tiny,
            "scl = 'scl'\nsda = { in = 'pad' }",
            ":6: 'in' needs an input, and 'pad' is an inout. Write inout = \"pad\"."
        ),
        (Tiny, "scl = 'code'\nsda = 'pad'", ":5: name one bit of code[3:0]"),
        (Tiny, "scl = 'scl'\nsda = 'scl'", ":6: 'scl' is already joined to something else."),
        (Tiny, "scl = 'scl'\nsda = { in = 'sda', enable = 'pull' }", ":6: 'enable' goes with 'out'."),
        (Tiny, "scl = 'scl'\nsda = { in = 'sda', pul_low = 'pull' }", "Did you mean 'pull_low'?"),
        (Tiny, "scl = 'scl'\nsda = 'pad); $finish; ('", "is not a port."),
        (Tiny, Lines + "tie = { code = 16 }", ":7: 16 does not fit the 4 bits of 'code'."),
        (Tiny, Lines + "top = 'tiyn'", "the sources have no module 'tiyn'. Did you mean 'tiny'?"),
        (Tiny, Lines + "parameters = { DEPTH = 3 }", "DEPTH"),
        (Tiny, Lines + "reset = { port = 'clk' }", ":7: 'reset' needs 'active'."),
        (Tiny, "scl = 'scl'", "[hdl] needs sda"),
        (Tiny + "module other;\nendmodule\n", Lines, "say which module is the top one: tiny, other."),
        ("module tiny(input scl);\n\n  assign = 1;\nendmodule\n", Lines, "d.v:3:10: syntax error"),
    ];

    public static IEnumerable<Test> All() => [.. Mistakes.Select(mistake => Case($"refuses: {mistake.Message}", () =>
                {
                    using var scratch = new Scratch();
                    scratch.Write("d.v", mistake.Design);
                    Contains(
                        Refusal(() =>
                            TargetLoader.Load(
                                scratch.Write(
                                    "t.toml",
                                    $"role = 'slave'\naddress = 0x50\n[hdl]\nsources = ['d.v']\n{mistake.Wiring}"
                                )
                            )
                        ),
                        mistake.Message
                    );
                })), Case("an error in VHDL has its file and line", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("d.vhd", "entity e is\n  port (a : in bot);\nend;\n");
                Contains(
                    Refusal(() =>
                        TargetLoader.Load(
                            scratch.Write(
                                "t.toml",
                                $"role = 'slave'\naddress = 0x50\n[hdl]\nsources = ['d.vhd']\n{Lines}"
                            )
                        )
                    ),
                    "d.vhd:2:16",
                    "bot"
                );
            }), Case("a slave clocked by SCL passes with no clock and no glue, and a second load compiles nothing", () =>
            {
                using var scratch = new Scratch();
                var path = scratch.Write("t.toml", SclClocked);
                var first = (WorkerTarget)TargetLoader.Load(path);
                var report = Conformance.Test(first, new() { Cases = 1_500 });
                Same(Findings(report));
                Holds(report.Coverage.BytesChecked > 500);
                var (library, built) = (
                    ((Payload.Native)first.Payload).Library,
                    File.GetLastWriteTimeUtc(((Payload.Native)first.Payload).Library)
                );
                Equal(
                    (
                        ((Payload.Native)((WorkerTarget)TargetLoader.Load(path)).Payload).Library,
                        File.GetLastWriteTimeUtc(library)
                    ),
                    (library, built)
                );
            }), Case("$finish is a crash, and the waveform can have the design's signals", () =>
            {
                using var scratch = new Scratch();
                var ran = Scratch.Command(
                    "test",
                    scratch.Write("t.toml", SclClocked + "defines = ['FINISHES']"),
                    "--cases",
                    "1000",
                    "--signals",
                    "--out",
                    scratch["out"]
                );
                Contains(ran.Output, "The slave ran $finish at scl_clocked_slave.v:", "Write 03 to 0x2A.");
                var waveform = Directory.GetFiles(scratch["out"], "*.vcd").Single();
                Contains(
                    File.ReadAllText(waveform),
                    "$scope module dut $end",
                    " count [3:0] $end",
                    " violation $end",
                    "b0111 ~"
                );
                Contains(
                    Scratch.Command("decode", waveform, "--scl", "i2c.scl", "--sda", "i2c.sda").Output,
                    "S 2AW A b0000001"
                );
                Equal(scratch.Run("vcd2fst", waveform, scratch["a.fst"]).Code, 0);
            }), Case("APB, an inout vector, and glue that has its own delays", () =>
            {
                using var scratch = new Scratch();
                var glue = File.ReadAllText(Scratch.InRepository("examples/verilog-master/wishbone.c"))
                    .Replace("wishbone", "apb", StringComparison.Ordinal)
                    .Replace("&bus, 0,", "&bus, 4,", StringComparison.Ordinal);
                var names = glue[
                    glue.IndexOf("{ .cyc", StringComparison.Ordinal)..glue.IndexOf(
                        "};\n\nstatic uint64_t",
                        StringComparison.Ordinal
                    )
                ];
                glue = glue.Replace(
                    names,
                    "{ \"psel\", \"penable\", \"pwrite\", \"paddr\", \"pwdata\", \"prdata\", \"pready\" ",
                    StringComparison.Ordinal
                );
                Target With(string code) =>
                    TargetLoader.Load(
                        scratch.Write(
                            "t.toml",
                            $$"""
                            [c]
                            sources = ['{{scratch.Write("glue.c", code)}}']
                            [hdl]
                            sources = ['{{Scratch.InRepository(
                                "tests/Fixtures/apb_master.sv"
                            )}}', '{{Scratch.InRepository("examples/verilog-master/i2c_master.v")}}']
                            clock = { port = 'pclk', hz = '2MHz' }
                            reset = { port = 'presetn', active = 'low' }
                            scl = 'pads[0]'
                            sda = { inout = 'pads[2]' }
                            """
                        )
                    );
                Same(Findings(Conformance.Test(With(glue), new() { Cases = 600 })));

                // The design runs on through a delay.
                var polled = glue.Replace(
                    "hdl_apb_wait(&bus, 4, READY, READY, HDL_FOREVER);",
                    "while (!(hdl_apb_read(&bus, 0) & READY)) conform_delay_ns(200000);",
                    StringComparison.Ordinal
                );
                Same(
                    Notation.Transactions(Played(With(polled), Parsed("transfer; write 50 data 5A"))),
                    "S 50W A 5A A P"
                );
                Contains(
                    Refusal(() =>
                        Conformance.Test(With(glue.Replace("\"pwdata\"", "\"wdata\"", StringComparison.Ordinal)))
                    ),
                    "t.toml: the glue sets 'wdata', which is not one of the inputs that it can set: psel, penable, pwrite, paddr, pwdata."
                );
            }), Case("what GHDL writes wrongly is mended", () =>
            {
                using var scratch = new Scratch();
                var trace = Played(
                    TargetLoader.Load(
                        scratch.Write(
                            "t.toml",
                            $"role = 'slave'\naddress = 0x50\n[hdl]\nsources = ['{Scratch.InRepository("tests/Fixtures/awkward.vhd")}']\ntop = 'awkward'\n{Clocked}reset = {{ port = 'rst', active = 'high' }}\nscl = 'scl'\nsda = 'sda'"
                        )
                    ),
                    Scripted("pace t-high 50us; pace t-low 50us; transfer after 100us; write 7F")
                );
                Level At(int microseconds) =>
                    trace.Samples[trace.IndexAt(Time.Us(microseconds))].Drives.Of(Simulation.SlaveIndex, Line.Sda);

                // The reset takes 16 cycles. The START comes at 132 µs, and SCL is then low from 136 to 186 µs.
                Same([At(30), At(40), At(160), At(200)], Level.Released, Level.Low, Level.Released, Level.Low);
                Holds(trace.Samples.All(sample => (sample.Drives.SclHigh | sample.Drives.SdaHigh) == 0));
            }), .. Corpus.IsPresent ? [Case("a tutorial's master shows each of its faults in one run", Tutorial)] : Array.Empty<Test>()];

    static Trace Played(Target target, TestCase scenario)
    {
        using var session = target.Open();
        return session.Run(scenario, Patience.Full, Isolation.Shared).Trace;
    }

    static void Tutorial()
    {
        using var scratch = new Scratch();
        var report = Conformance.Test(
            TargetLoader.Load(
                scratch.Write(
                    "t.toml",
                    $$"""
                    [hdl]
                    sources = ['{{Corpus.Sample("tutorial_master.v")}}']
                    clock = { port = 'clk', hz = 25_000_000 }
                    reset = { port = 'rst_n', active = 'low' }
                    scl = 'scl'
                    sda = 'sda'
                    [c]
                    sources = ['{{Scratch.InRepository("tests/Fixtures/tutorial_glue.c")}}']
                    [supports]
                    read = false
                    repeated_start = false
                    empty_write = false
                    max_length = 1
                    """
                )
            ),
            new() { Cases = 1_000 }
        );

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
        var decoded = scratch
            .Run(
                "sigrok-cli",
                "-i",
                Evidence.Save(report, scratch.Folder)[unstopped].Waveform,
                "-P",
                "i2c:scl=scl:sda=sda",
                "-A",
                "i2c=start:stop"
            )
            .Output;
        Equal(decoded.Trim(), "i2c-1: Start");
    }
}
