using System.Text.Json.Nodes;

namespace I2cConformance.Tests;

internal static class CompareTests
{
    /// <summary>A register file at 0x50 that held 09 at first, is written 42, and gives that back.</summary>
    static Trace Talk(int readBack) =>
        new Wave()
            .Start()
            .Write(0xA0)
            .Write(7)
            .Restart()
            .Write(0xA1)
            .Read(9, acked: false)
            .Stop()
            .Start()
            .Write(0xD0)
            .Write(0xA0)
            .Stop()
            .Start()
            .Write(0xA0)
            .Write(7)
            .Write(0x42)
            .Stop()
            .Start()
            .Write(0xA0)
            .Write(7)
            .Restart()
            .Write(0xA1)
            .Read(readBack, acked: false)
            .Stop()
            .Lines;

    public static IEnumerable<Test> All() =>
        [Case("contents from before the capture are excused, and what it wrote is not", () =>
            {
                Equal(Counts(Compared("model:reference-slave", Talk(0x42))), (0, 10, 1, 0, 1));
                var ran = Compared("model:reference-slave", Talk(0x43), json: false);
                Equal(ran.Code, 1);
                Contains(
                    ran.Output,
                    "Transfer 4, message 2, data byte 1. The captured part sent 0x43",
                    "FAIL  1 difference in 11 answers"
                );
            }), Case("any slave target will do", () => Equal(Counts(Compared(Scratch.InRepository("examples/c-slave/pins.toml"), Talk(0x42))), (0, 10, 1, 0, 1))), Case("a target that breaks the protocol differs", () => Contains(Compared("model:eavesdropping-slave", Talk(0x42), json: false).Output, "Transfer 2", "The target broke slave-quiet.")), Case("a capture with nothing for the target is not a pass", () =>
            {
                var ran = Compared("model:pcf8574", Talk(0x42), json: false);
                Equal(ran.Code, 3);
                Contains(ran.Output, "No message is for 0x20. The addresses that answer are 0x50, 0x68.");
            }), Case("a master is refused", () => Contains(Compared("model:reference-master", Talk(0x42)).Errors, "only a slave can be compared")), .. Corpus.IsPresent ? Real() : []];

    static IEnumerable<Test> Real() =>
        [Case("the 24AA025UID captures agree with one write time, busy NACKs and all", () =>
            {
                var captures = Captures("24aa025uid,write_time=3.5ms", "24aa025uid_*.sr", expectedCode: 0);

                // The reference decodes have as many refused addresses.
                Equal(
                    captures.Sum(capture => (int)capture["busy_nacks"]!),
                    Directory
                        .GetFiles(Corpus.Sigrok(), "24aa025uid_*.expected")
                        .Sum(path => File.ReadAllText(path).Split("50W N").Length - 1)
                );
                Equal(
                    (int)
                        captures.Single(capture =>
                            $"{capture["file"]}".Contains("crosspage", StringComparison.Ordinal)
                        )["bytes_checked"]!,
                    16
                );
            }), Case("they do not with another page size, or another write time", () =>
            {
                Captures("24aa025uid,write_time=3.5ms,page=32", "24aa025uid_*pagewrite17*.sr", expectedCode: 1);
                Captures("24aa025uid,write_time=2.5ms", "24aa025uid_*_3ms_delay.sr", expectedCode: 1);
                Captures("24aa025uid,write_time=4.5ms", "24aa025uid_*_4ms_delay.sr", expectedCode: 1);
            }), Case("the CAT24C256 captures agree", () =>
            {
                var captures = Captures(
                    "cat24c256,address=0x51,write_time=2.25ms..2.3ms",
                    "onsemi_cat24c256*.sr",
                    expectedCode: 0
                );
                Holds(
                    captures.Sum(capture => (int)capture["busy_nacks"]!) > 16_000
                        && captures.Sum(capture => (int)capture["bytes_checked"]!) > 8_000
                );
            }), Case("the DS3231 capture agrees", () => Captures("ds3231", "ds3231*.sr", expectedCode: 0)), Case("so do those of the SSD1306 and four more EEPROMs", () =>
            {
                foreach (
                    var (model, pattern) in new[]
                    {
                        ("ssd1306", "ssd1306*.sr"),
                        ("24c128", "atmel_at24c128*.sr"),
                        ("24c16", "atmel_at24c16c*.sr"),
                        ("24aa02", "microchip_24lc02b*.sr"),
                        ("m24c02,write_time=1ms..5ms", "st_m24c02*.sr"),
                    }
                )
                    Captures(model, pattern, expectedCode: 0);
            })];

    static List<JsonNode> Captures(string model, string pattern, int expectedCode)
    {
        var ran = Scratch.Command([
            "compare",
            $"model:{model}",
            .. Directory.GetFiles(Corpus.Sigrok(), pattern),
            "--json",
            "-",
        ]);
        Equal(ran.Code, expectedCode, $"{model} on {pattern}");
        return [.. JsonNode.Parse(ran.Output)!["captures"]!.AsArray().OfType<JsonNode>()];
    }

    static Ran Compared(string target, Trace trace, bool json = true)
    {
        using var scratch = new Scratch();
        using var dump = new StringWriter();
        VcdWriter.Write(dump, trace);
        return Scratch.Command([
            "compare",
            target,
            scratch.Write("talk.vcd", dump.ToString()),
            .. json ? ["--json", "-"] : Array.Empty<string>(),
        ]);
    }

    static (int Code, int Same, int Excused, int Differing, int Checked) Counts(Ran ran) =>
        JsonNode.Parse(ran.Output)!["captures"]![0] is { } capture
            ? (
                ran.Code,
                (int)capture["same"]!,
                (int)capture["excused"]!,
                (int)capture["differing"]!,
                (int)capture["bytes_checked"]!
            )
            : default;
}
