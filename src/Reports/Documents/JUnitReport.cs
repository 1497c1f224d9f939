using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace I2cConformance.Reports;

/// <summary>A report for a CI server, with a test case for each rule.</summary>
public static class JUnitReport
{
    const string Declaration = """<?xml version="1.0" encoding="utf-8"?>""";

    /// <summary>Gives the report as the JUnit XML that the command writes with <c>--junit</c>.</summary>
    /// <param name="report">What to render.</param>
    /// <param name="options">For the saved files and the replay command. The width and colour are not used.</param>
    public static string Render(Report report, TextOptions? options = null) =>
        Render(ReportDocument.Of(report, options));

    internal static string Render(ReportDocument document)
    {
        var suites = document.Sections.Select(section => SuiteOf(section, document)).ToList();
        if (document.Refusals.Count > 0)
            suites.Add(SuiteOfRefusals(document.Refusals));
        var root = WithTotals("testsuites", "i2c-conform", document.Elapsed, suites);
        return $"{Declaration}\n{root.ToString().ReplaceLineEndings("\n")}\n";
    }

    static XElement SuiteOf(ReportSection section, ReportDocument document)
    {
        var cases = section.Rules.Select(result => TestCaseOf(result, section)).ToList();

        // A suite with only skipped tests would show as a pass.
        if (section.Conclusion == Conclusion.Inconclusive)
            cases.Add(TestCase(section.Name, "verdict", Outcome("error", section.Summary)));

        string[] notes = [section.Setup, .. section.Notes, .. document.Stale.Select(VerdictText.DescribeStale)];
        return Suite(section.Name, document.Elapsed / document.Sections.Count, cases, notes);
    }

    static XElement SuiteOfRefusals(ValueList<string> refusals)
    {
        var cases = refusals.Select(
            (message, index) => TestCase("refused", $"file {index + 1}", Outcome("error", message))
        );
        return Suite("refused", TimeSpan.Zero, cases, notes: []);
    }

    /// <summary>An error is a failure. A warning or an accepted finding is only the test case's output.</summary>
    static XElement TestCaseOf(RuleResult result, ReportSection section)
    {
        var errors = section.FindingsOf(result.Rule).Where(finding => finding.Fails).ToList();
        var others = section.FindingsOf(result.Rule).Where(finding => !finding.Fails).ToList();
        var outcome = errors.Count > 0 ? Failure(result.Rule, errors) : Skipped(result, section);
        var output = others.Count > 0 ? new XElement("system-out", TextOf(others)) : null;
        return TestCase(section.Name, result.Rule.Id, outcome, output);
    }

    static XElement Failure(Rule rule, List<ReportedFinding> errors) =>
        Outcome("failure", errors[0].Violation.Message, Attribute("type", rule.Id), TextOf(errors));

    /// <summary>Null for a rule whose test case passes.</summary>
    static XElement? Skipped(RuleResult result, ReportSection section)
    {
        var acceptedBecause = section.FindingsOf(result.Rule).FirstOrDefault()?.AcceptedBecause;
        return section.StatusOf(result) switch
        {
            RuleStatus.Accepted => Outcome("skipped", $"accepted: {acceptedBecause}"),
            RuleStatus.Undecidable => Outcome("skipped", section.WhyUndecidable(result.Rule)),
            RuleStatus.NotExercised => Outcome("skipped", "not exercised"),
            _ => null,
        };
    }

    static XElement Suite(string name, TimeSpan elapsed, IEnumerable<XElement> cases, string[] notes)
    {
        var output = new XElement("system-out", XmlSafe(string.Join('\n', notes)));
        return WithTotals("testsuite", name, elapsed, [.. cases, output]);
    }

    /// <summary>An element whose attributes count the test cases in it, and their outcomes.</summary>
    static XElement WithTotals(string tag, string name, TimeSpan elapsed, List<XElement> content) =>
        new(
            tag,
            Attribute("name", name),
            new XAttribute("tests", content.DescendantsAndSelf("testcase").Count()),
            new XAttribute("failures", content.DescendantsAndSelf("failure").Count()),
            new XAttribute("errors", content.DescendantsAndSelf("error").Count()),
            new XAttribute("skipped", content.DescendantsAndSelf("skipped").Count()),
            new XAttribute("time", Math.Round((decimal)elapsed.TotalSeconds, decimals: 3)),
            content
        );

    static XElement TestCase(string suite, string name, params XElement?[] content) =>
        new("testcase", Attribute("classname", suite), Attribute("name", name), content);

    static XElement Outcome(string tag, string message, params object[] content) =>
        new(tag, Attribute("message", message), content);

    static XAttribute Attribute(string name, string text) => new(name, XmlSafe(text));

    static string TextOf(List<ReportedFinding> findings) =>
        XmlSafe(string.Join("\n\n", findings.Select(finding => finding.Text)));

    /// <summary>XML has no way at all to write some characters, so those become the replacement character.</summary>
    static string XmlSafe(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in ControlCodes.EscapeEachLine(text).EnumerateRunes())
        {
            var isAllowed = !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
            safe.Append(isAllowed ? rune.ToString() : "\uFFFD");
        }
        return safe.ToString();
    }
}
