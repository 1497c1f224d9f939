using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>A capture's timing parameters as a table, each beside its limit.</summary>
internal static class TimingText
{
    /// <summary>The indent of a rule's standing when it is too long to follow its row.</summary>
    const int StandingIndent = 12;

    public static void Write(TextPage page, CaptureReport report)
    {
        if (report.Timing.Count == 0)
            return;
        var headings = new TimingCells("Timing", "least", "most", "limit", "margin");
        page.BlankLine();
        page.Line(Faint(Aligned(headings).TrimEnd()));
        foreach (var row in report.Timing)
            WriteRow(page, Aligned(TimingCells.Of(row)), StandingOf(row, report));
    }

    static void WriteRow(TextPage page, string cells, StyledText standing)
    {
        if (cells.Length + standing.Text.Length <= page.Width)
        {
            page.Line(Plain(cells), standing);
            return;
        }
        page.Line(Plain(cells.TrimEnd()));
        page.Paragraph(new string(' ', StandingIndent), standing.Text, standing.Style);
    }

    static StyledText StandingOf(TimingRow row, CaptureReport report)
    {
        var result = report.Rules.First(result => result.Rule.Id == row.Parameter.RuleId);
        return result.Tally.Standing switch
        {
            Standing.Violated => Red("violated"),
            Standing.Held => Green("held"),
            Standing.Undecidable => Yellow(WhyUndecidable(result.Rule, report)),
            _ => Faint("not exercised"),
        };
    }

    static string WhyUndecidable(Rule rule, CaptureReport report)
    {
        var doubt = UndecidableReason.Of(rule, report);
        var fasterSamplingHelps = doubt.Hertz is not null;
        return fasterSamplingHelps ? doubt.Text : "undecidable; it may have been a stretch";
    }

    static string Aligned(TimingCells cells) =>
        $"{cells.Rule, -8} {cells.Least, 10} {cells.Most, 10} {cells.Limit, 10} {cells.Margin, 10}  ";
}
