using static I2cConformance.Reports.HtmlSyntax;

namespace I2cConformance.Reports;

/// <summary>The part of the HTML report that is about one target or one capture.</summary>
internal static class SectionHtml
{
    public static string Of(ReportSection section, string id, ValueList<Acceptance> stale)
    {
        var heading = $"<h1>{Badge(section.Conclusion)} {Escape(section.Name)}</h1>";
        var findings = section.Findings.Select((finding, index) => FindingHtml.Of(finding, FindingId(id, index)));
        return $"""
            <section id="{id}">
            <header>{heading}<p>{Escape(section.Summary)}; {Escape(section.Setup)}</p></header>
            {Stale(stale)}{FindingIndex(section, id)}
            {string.Concat(findings)}{TimingHtml.Of(section)}{CoverageHtml.Of(section)}{Rules(section)}
            {Notes(section.Notes)}
            </section>

            """;
    }

    public static string Stale(ValueList<Acceptance> stale) =>
        Each(stale, acceptance => $"<p>{Badge("stale")} {Escape(VerdictText.DescribeStale(acceptance))}</p>\n");

    static string FindingId(string sectionId, int index) => $"{sectionId}f{index}";

    /// <summary>A table that links to each finding, if there are several.</summary>
    static string FindingIndex(ReportSection section, string sectionId)
    {
        if (section.Findings.Count < 2)
            return "";
        var rows = section.Findings.Select((finding, index) => FindingRow(finding, FindingId(sectionId, index)));
        return Table(["Finding", "Rule", "What happened"], rows);
    }

    static string[] FindingRow(ReportedFinding finding, string id)
    {
        var link = $"""<a class="id" href="#{id}">{Escape(finding.Violation.Rule.Id)}</a>""";
        return [Badge(finding.Status.Name()), link, Escape(finding.Violation.Message)];
    }

    static string Rules(ReportSection section)
    {
        if (section.Rules.Count == 0)
            return "";
        string[] headings = ["Rule", "Standing", "Held", "Broken", "Source", "Statement"];
        var rows = section.Rules.Select(result => RuleRow(section, result));
        return "<h2>Rules</h2>\n" + Table(headings, rows, cssClass: "rules");
    }

    static string[] RuleRow(ReportSection section, RuleResult result)
    {
        var statement = Escape(result.Rule.Statement);
        if (result.Tally.Standing == Standing.Undecidable)
            statement += $" <em>({Escape(section.WhyUndecidable(result.Rule))})</em>";
        return
        [
            RuleId(result.Rule),
            Badge(section.StatusOf(result).Name()),
            Number(result.Tally.Held),
            Number(result.Tally.Violated),
            Escape(result.Rule.Section),
            statement,
        ];
    }

    static string Notes(ValueList<string> notes)
    {
        if (notes.Count == 0)
            return "";
        var items = Each(notes, note => $"<li>{Escape(note)}</li>");
        return $"<h2>Notes</h2><ul>{items}</ul>";
    }
}
