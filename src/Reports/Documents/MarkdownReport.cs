using static I2cConformance.Reports.MarkdownSyntax;

namespace I2cConformance.Reports;

/// <summary>A summary for the page of a CI job.</summary>
public static class MarkdownReport
{
    /// <summary>GitHub drops a summary of over 1 MiB, so any later findings have only their row in a table.</summary>
    const int MostFindingsInFull = 30;

    /// <summary>Gives the report as the Markdown that the command writes with <c>--markdown</c>.</summary>
    /// <param name="report">What to render.</param>
    /// <param name="options">For the saved files and the replay command. The width and colour are not used.</param>
    public static string Render(Report report, TextOptions? options = null) =>
        Render(ReportDocument.Of(report, options));

    internal static string Render(ReportDocument document)
    {
        List<string> blocks = [];
        var findingsSoFar = 0;
        foreach (var section in document.Sections)
        {
            blocks.AddRange(Blocks(section, mostInFull: Math.Max(0, MostFindingsInFull - findingsSoFar)));
            findingsSoFar += section.Findings.Count;
        }
        blocks.AddRange(document.Stale.Select(stale => $"**Stale:** {Escape(VerdictText.DescribeStale(stale))}"));
        blocks.AddRange(document.Refusals.Select(refusal => $"**Refused:** {Escape(refusal)}"));
        return string.Join("\n\n", blocks) + "\n";
    }

    static IEnumerable<string> Blocks(ReportSection section, int mostInFull)
    {
        yield return $"## {VerdictText.Word(section.Conclusion).Text}: {Escape(section.Name)}";
        yield return $"{Escape(section.Summary)}; {Escape(section.Setup)}.";
        if (section.Findings.Count > 0)
            yield return Table(["Finding", "Rule", "What happened", "Seen"], section.Findings.Select(FindingRow));
        foreach (var finding in section.Findings.Take(mostInFull))
            yield return Collapsible(finding.Violation.Rule.Id, CodeBlock(finding.Text), isOpen: finding.Fails);
        yield return RulesAndNotes(section);
    }

    static string[] FindingRow(ReportedFinding finding)
    {
        var status = finding.Fails ? "**error**" : finding.Status.Name();
        var message = finding.Violation.Message;
        if (finding.AcceptedBecause is { } reason)
            message += $" Accepted: {reason}";
        return [status, Escape(finding.Violation.Rule.Id), Escape(message), Escape(finding.HowOften)];
    }

    static string RulesAndNotes(ReportSection section)
    {
        var idsByStatus = section.Rules.GroupBy(result => section.StatusOf(result).Name(), result => result.Rule.Id);
        var rules = idsByStatus.Select(ids => $"- **Rules {ids.Key}:** {Escape(string.Join(", ", ids))}");
        var notes = section.Notes.Select(note => $"- **Note:** {Escape(note)}");
        return string.Join('\n', rules.Concat(notes));
    }
}
