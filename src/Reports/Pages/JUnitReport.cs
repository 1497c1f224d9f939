using System.Xml;
using System.Xml.Linq;

namespace I2cConformance.Reports;

/// <summary>A report for a CI server, with a test case for each rule.</summary>
public static class JUnitReport
{
    public static string Render(Report report, TextOptions? options = null) => Render(Digest.Of(report, options));

    internal static string Render(Digest digest)
    {
        List<XElement> suites =
        [
            .. digest.Subjects.Select(subject =>
                Suite(
                    subject.Name,
                    digest.Elapsed / digest.Subjects.Count,
                    Cases(subject),
                    [subject.Setting, .. subject.Notes, .. digest.Stale.Select(VerdictText.Stale)]
                )
            ),
        ];
        if (digest.Refusals.Count > 0)
            suites.Add(
                Suite(
                    "refused",
                    TimeSpan.Zero,
                    digest.Refusals.Select(
                        (message, index) => Case("refused", $"file {index + 1}", Marked("error", message))
                    ),
                    []
                )
            );
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{Counted("testsuites", "i2c-conform", digest.Elapsed, suites).ToString().ReplaceLineEndings("\n")}\n";
    }

    static IEnumerable<XElement> Cases(Subject subject)
    {
        foreach (var result in subject.Rules)
        {
            var findings = subject
                .Findings.Where(finding => finding.Violation.Rule.Id == result.Rule.Id)
                .ToLookup(finding => finding.Fails);
            var outcome = findings[true].FirstOrDefault() is { } first
                ? Marked(
                    "failure",
                    first.Violation.Message,
                    new XAttribute("type", Safe(result.Rule.Id)),
                    Texts(findings[true])
                )
                : subject.StandingOf(result) switch
                {
                    "accepted" => Marked("skipped", $"accepted: {findings[false].FirstOrDefault()?.AcceptedBecause}"),
                    "undecidable" => Marked("skipped", subject.WhyUndecidable(result.Rule)),
                    "not exercised" => Marked("skipped", "not exercised"),
                    _ => null,
                };
            yield return Case(
                subject.Name,
                result.Rule.Id,
                outcome,
                findings[false].Any() ? new("system-out", Texts(findings[false])) : null
            );
        }
        // Skipped tests alone would show as a pass.
        if (subject.Conclusion == Conclusion.Inconclusive)
            yield return Case(subject.Name, "verdict", Marked("error", subject.Tally));
    }

    static XElement Suite(string name, TimeSpan elapsed, IEnumerable<XElement> cases, IEnumerable<string> notes) =>
        Counted("testsuite", name, elapsed, [.. cases, new("system-out", Safe(string.Join('\n', notes)))]);

    static XElement Counted(string tag, string name, TimeSpan elapsed, List<XElement> content)
    {
        XAttribute Count(string attribute, string element) =>
            new(attribute, content.DescendantsAndSelf(element).Count());
        return new(
            tag,
            new XAttribute("name", Safe(name)),
            Count("tests", "testcase"),
            Count("failures", "failure"),
            Count("errors", "error"),
            Count("skipped", "skipped"),
            new XAttribute("time", Math.Round((decimal)elapsed.TotalSeconds, 3)),
            content
        );
    }

    static XElement Case(string suite, string name, params XElement?[] content) =>
        new("testcase", new XAttribute("classname", Safe(suite)), new XAttribute("name", Safe(name)), content);

    static XElement Marked(string tag, string message, params object[] content) =>
        new(tag, new XAttribute("message", Safe(message)), content);

    static string Texts(IEnumerable<DigestFinding> findings) =>
        Safe(string.Join("\n\n", findings.Select(finding => finding.Text)));

    /// <summary>XML has no way at all to write some characters.</summary>
    static string Safe(string text) =>
        string.Concat(
            Page.PrintableLines(text)
                .EnumerateRunes()
                .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString())
        );
}
