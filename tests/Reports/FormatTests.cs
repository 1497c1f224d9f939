using System.Text.Json;
using System.Xml.Linq;
using Json.Schema;

namespace I2cConformance.Tests;

/// <summary>JUnit XML, Markdown, and JSON against its schema.</summary>
internal static class FormatTests
{
    static readonly JsonSchema Schema = JsonSchema.FromFile(Scratch.InRepository("docs/report.schema.json"));

    /// <summary>A capture of one transaction that breaks t-low in standard mode.</summary>
    public static string ShortLowVcd
    {
        get
        {
            var wave = new Wave { Low = Time.Us(4) };
            return Dumps.Vcd(wave.Start().Write(0xA0).Stop().Trace);
        }
    }

    public static IEnumerable<Test> All() =>
        [
            Case("JUnit has a test case for each rule, and a failure has the terminal's trace", JUnitHasEachRule),
            Case("a capture that is refused, or in which nothing is judged, is an error in JUnit", JUnitHasErrors),
            Case("hostile text stays text in XML", XmlIsEscaped),
            Case("hostile text stays text in Markdown", MarkdownIsEscaped),
            Case("every command's JSON keeps the schema, and other JSON does not", JsonKeepsSchema),
            Case("a report never takes the place of an input, or of another report", NothingIsOverwritten),
            Case("the coverage map has each disturbance where it came", () =>
            {
                MapsDisturbancesOfMaster();
                MapsDisturbancesOfSlave();
            }),
        ];

    static void JUnitHasEachRule()
    {
        var report = Conformance.Test(Masters.BuiltIn("push-pull-sda-master"), new() { Cases = 300 });
        var root = XDocument.Parse(JUnitReport.Render(report)).Root!;
        var cases = root.Descendants("testcase").ToDictionary(test => (string)test.Attribute("name")!);
        Same(cases.Keys, report.Rules.Select(result => result.Rule.Id));

        Same(ChildNames(cases["wired-and"]), "failure");
        Same(ChildNames(cases["open-drain"]), "system-out");
        Same(ChildNames(cases["t-rise"]), "skipped");
        Same(ChildNames(cases["t-low"]));
        Contains(TextReport.Render(report), cases["wired-and"].Value);

        Equal(Total(root, "tests"), cases.Count);
        Equal(Total(root, "failures"), 1);
        Equal(Total(root, "errors"), 0);
    }

    static void JUnitHasErrors()
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command([.. CheckFailingIdleAndMissing(scratch), "--junit", "-", "--out", scratch["out"]]);
        var suites = XDocument.Parse(ran.Output).Root!.Elements().ToList();
        Same(suites.Select(suite => Total(suite, "failures")), 1, 0, 0);
        Same(suites.Select(suite => Total(suite, "errors")), 0, 1, 1);
    }

    static void XmlIsEscaped()
    {
        var failure = XDocument.Parse(JUnitReport.Render(HostileReport.Report)).Descendants("failure").Single();
        Contains((string)failure.Attribute("message")!, "<img src=x", "]]> &", "\\u001B");
    }

    static void MarkdownIsEscaped()
    {
        // The hostile text has four backticks in a row, so each of the two code blocks is fenced with five.
        var parts = MarkdownReport.Render(HostileReport.Report).Split("`````");
        Equal(parts.Length, 5);
        var outsideCode = parts[0] + parts[2] + parts[4];

        string[] markup = ["<img", "</script", "[a](b)", "\e", "```` \\|"];
        Same(markup.Where(text => outsideCode.Contains(text, StringComparison.Ordinal)));
        var tableRows = outsideCode.Split('\n').Where(line => line.StartsWith('|'));
        Same(tableRows.Select(UnescapedBars).Distinct(), 5);
        Contains(outsideCode, "## FAIL", "| accepted |", "**Stale:**");
    }

    static void JsonKeepsSchema()
    {
        using var scratch = new Scratch();
        var shard = JsonOf(scratch, "test", "model:impatient-master", "--cases", "500", "--shard", "1/2");
        var caseFile = scratch.Write("a.case", ParseScenario("transfer; write 08").ToString());
        string[] reports =
        [
            JsonReport.Render(HostileReport.Report),
            shard,
            JsonOf(scratch, "test", "model:avr312-slave", "--cases", "100"),
            JsonOf(scratch, "replay", "model:short-low-master", caseFile),
            JsonOf(scratch, CheckFailingIdleAndMissing(scratch)),
            Scratch.Command("compare", "model:ds3231", scratch.Write("a.vcd", ShortLowVcd), "--json", "-").Output,
        ];
        Same(reports.Where(report => !KeepsSchema(report)));

        string[] requiredFields = ["count", "data_bytes", "standing", "margin_ns"];
        Same(requiredFields.Where(field => KeepsSchema(WithFieldRenamed(shard, field))));
    }

    static void NothingIsOverwritten()
    {
        const string Refused = "is already an input or another report";
        using var scratch = new Scratch();
        var capture = scratch.Write("a.vcd", ShortLowVcd);
        Contains(Scratch.Command("check", capture, "--html", capture).Errors, Refused);
        Contains(Scratch.Command("check", capture, "--html", "-", "--json", "-").Errors, Refused);
        Equal(File.ReadAllText(capture), ShortLowVcd);
    }

    static void MapsDisturbancesOfMaster()
    {
        var scenario = ParseScenario(
            "transfer; write 08 data 00; stretch 1us before address bit 6; stretch 1us before end;"
                + "read 08 data 00; stretch 1us before byte 1 ack;"
                + "transfer; write 08 data 00; nack byte 1;"
                + "transfer; write 08; stretch 30ms before end; write 08;"
                + "transfer; read 08 data 00; stretch 30ms before byte 1 bit 0"
        );
        Same(
            CoveredCells(Masters.BuiltIn("reference-master"), scenario),
            "Stretch waited out 1",
            "Stretch waited out 26",
            "Stretch waited out 27",
            "Time-out 25",
            "Time-out 27",
            "NACK 17"
        );
    }

    static void MapsDisturbancesOfSlave()
    {
        var script = ParseScript(
            "transfer; write 50 data 00; pause 1ms before address bit 0; spike 9ns on sda in byte 1 bit 7;"
                + "cut before byte 1 bit 4; write 50"
        );
        var slave = Slaves.BuiltIn("reference-slave", new(Mode.Fast));
        Same(CoveredCells(slave, script), "Cut short 12", "Pause 7", "Spike 9");
    }

    /// <summary>The row and the column of each cell of the coverage map that one case reaches.</summary>
    static IEnumerable<string> CoveredCells(Target target, TestCase testCase) =>
        from row in Conformance.Replay(target, [testCase]).Coverage.Map
        from cell in row.Counts.Index()
        where cell.Item > 0
        select $"{row.Disturbance} {cell.Index}";

    /// <summary>The arguments that check a capture that fails, one with no traffic, and a missing file.</summary>
    static string[] CheckFailingIdleAndMissing(Scratch scratch)
    {
        var failing = scratch.Write("a.vcd", ShortLowVcd);
        var idle = scratch.Write("idle.vcd", Dumps.Vcd(new Wave().Trace));
        return ["check", failing, idle, scratch["none"], "--mode", "standard"];
    }

    static IEnumerable<XName> ChildNames(XElement element) => element.Elements().Select(child => child.Name);

    static int Total(XElement element, string name) => (int)element.Attribute(name)!;

    static int UnescapedBars(string line) => line.Replace("\\|", "", StringComparison.Ordinal).Count('|');

    static string JsonOf(Scratch scratch, params string[] arguments) =>
        SearchOutput.By(scratch, arguments).Json.ToString();

    static string WithFieldRenamed(string json, string field) =>
        json.Replace($"\"{field}\"", "\"other\"", StringComparison.Ordinal);

    static bool KeepsSchema(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
}
