using System.Text.Json;
using System.Xml.Linq;
using Json.Schema;

namespace I2cConformance.Tests;

/// <summary>JUnit XML, Markdown, and JSON against its schema.</summary>
internal static class FormatTests
{
    static readonly JsonSchema Schema = JsonSchema.FromFile(Scratch.InRepository("docs/report.schema.json"));

    static string ShortLow =>
        Dumps.Vcd(
            new Wave { Low = Time.Us(4) }
                .Start()
                .Write(0xA0)
                .Stop()
                .Trace
        );

    public static IEnumerable<Test> All() =>
        [Case("JUnit has a test case for each rule, and a failure has the terminal's trace", () =>
            {
                var report = Conformance.Test(Masters.BuiltIn("push-pull-sda-master"), new() { Cases = 300 });
                var root = XDocument.Parse(JUnitReport.Render(report)).Root!;
                var cases = root.Descendants("testcase").ToDictionary(test => (string)test.Attribute("name")!);
                Same(cases.Keys, report.Rules.Select(result => result.Rule.Id));
                Same(
                    ((string[])["wired-and", "open-drain", "t-rise", "t-low"]).Select(rule =>
                        string.Concat(cases[rule].Elements().Select(child => child.Name))
                    ),
                    "failure",
                    "system-out",
                    "skipped",
                    ""
                );
                Contains(TextReport.Render(report), cases["wired-and"].Value);
                Equal(
                    $"{root.Attribute("tests")} {root.Attribute("failures")} {root.Attribute("errors")}",
                    $"tests=\"{cases.Count}\" failures=\"1\" errors=\"0\""
                );
            }), Case("a capture that is refused, or in which nothing is judged, is an error in JUnit", () =>
            {
                using var scratch = new Scratch();
                var ran = Scratch.Command(
                    "check",
                    scratch.Write("a.vcd", ShortLow),
                    scratch.Write("idle.vcd", Dumps.Vcd(new Wave().Trace)),
                    scratch["none"],
                    "--mode",
                    "standard",
                    "--junit",
                    "-",
                    "--out",
                    scratch["out"]
                );
                Same(
                    XDocument
                        .Parse(ran.Output)
                        .Root!.Elements()
                        .Select(suite => ((int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!)),
                    (1, 0),
                    (0, 1),
                    (0, 1)
                );
            }), Case("hostile text stays text in XML", () =>
            {
                var root = XDocument.Parse(JUnitReport.Render(Hostile.Report)).Root!;
                Contains(
                    (string)root.Descendants("failure").Single().Attribute("message")!,
                    "<img src=x",
                    "]]> &",
                    "\\u001B"
                );
            }), Case("hostile text stays text in Markdown", () =>
            {
                var parts = MarkdownReport.Render(Hostile.Report).Split("`````");
                var outside = string.Concat(parts.Where((_, index) => index % 2 == 0));
                Equal(parts.Length, 5);
                Same(
                    ((string[])["<img", "</script", "[a](b)", "\e", "```` \\|"]).Where(markup =>
                        outside.Contains(markup, StringComparison.Ordinal)
                    )
                );
                Same(
                    outside
                        .Split('\n')
                        .Where(line => line.StartsWith('|'))
                        .Select(line => line.Replace("\\|", "", StringComparison.Ordinal).Count('|'))
                        .Distinct(),
                    5
                );
                Contains(outside, "## FAIL", "| accepted |", "**Stale:**");
            }), Case("every command's JSON keeps the schema, and other JSON does not", () =>
            {
                using var scratch = new Scratch();
                var capture = scratch.Write("a.vcd", ShortLow);
                string[] reports =
                [
                    JsonReport.Render(Hostile.Report),
                    Searched
                        .By(scratch, "test", "model:impatient-master", "--cases", "500", "--shard", "1/2")
                        .Json.ToString(),
                    Searched.By(scratch, "test", "model:avr312-slave", "--cases", "100").Json.ToString(),
                    Searched
                        .By(
                            scratch,
                            "replay",
                            "model:short-low-master",
                            scratch.Write("a.case", Parsed("transfer; write 08").ToString())
                        )
                        .Json.ToString(),
                    Searched
                        .By(
                            scratch,
                            "check",
                            capture,
                            scratch.Write("idle.vcd", Dumps.Vcd(new Wave().Trace)),
                            scratch["none"],
                            "--mode",
                            "standard"
                        )
                        .Json.ToString(),
                    Scratch.Command("compare", "model:ds3231", capture, "--json", "-").Output,
                ];
                Same(reports.Where(report => !Keeps(report)));
                Same(
                    ((string[])["\"count\"", "\"data_bytes\"", "\"standing\"", "\"margin_ns\""]).Where(field =>
                        Keeps(reports[1].Replace(field, "\"other\"", StringComparison.Ordinal))
                    )
                );
            }), Case("a report never takes the place of an input, or of another report", () =>
            {
                using var scratch = new Scratch();
                var capture = scratch.Write("a.vcd", ShortLow);
                Contains(
                    Scratch.Command("check", capture, "--html", capture).Errors,
                    "is already an input or another report"
                );
                Contains(
                    Scratch.Command("check", capture, "--html", "-", "--json", "-").Errors,
                    "is already an input or another report"
                );
                Equal(File.ReadAllText(capture), ShortLow);
            }), Case("the coverage map has each disturbance where it came", () =>
            {
                IEnumerable<string> Cells(Target target, TestCase scenario) =>
                    from row in Conformance.Replay(target, [scenario]).Coverage.Map
                    from cell in row.Counts.Index()
                    where cell.Item > 0
                    select $"{row.Disturbance} {cell.Index}";
                Same(
                    Cells(
                        Masters.BuiltIn("reference-master"),
                        Parsed(
                            "transfer; write 08 data 00; stretch 1us before address bit 6; stretch 1us before end; read 08 data 00; stretch 1us before byte 1 ack; transfer; write 08 data 00; nack byte 1;"
                                + "transfer; write 08; stretch 30ms before end; write 08; transfer; read 08 data 00; stretch 30ms before byte 1 bit 0"
                        )
                    ),
                    "Stretch waited out 1",
                    "Stretch waited out 26",
                    "Stretch waited out 27",
                    "Time-out 25",
                    "Time-out 27",
                    "NACK 17"
                );
                Same(
                    Cells(
                        Slaves.BuiltIn("reference-slave", new(Mode.Fast)),
                        Scripted(
                            "transfer; write 50 data 00; pause 1ms before address bit 0; spike 9ns on sda in byte 1 bit 7; cut before byte 1 bit 4; write 50"
                        )
                    ),
                    "Cut short 12",
                    "Pause 7",
                    "Spike 9"
                );
            })];

    static bool Keeps(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
}
