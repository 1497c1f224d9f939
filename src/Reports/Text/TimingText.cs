namespace I2cConformance.Reports;

/// <summary>A capture's timing parameters as a table.</summary>
internal static class TimingText
{
    const int Digits = 4;

    public static void Write(Page page, CaptureReport report)
    {
        if (report.Timing.Count == 0)
            return;
        page.Line("");
        page.Line(Aligned(["Timing", "least", "most", "limit", "margin"]).TrimEnd(), Ink.Faint);
        foreach (var row in report.Timing)
        {
            var (rule, tally) = report.Rules.First(result => result.Rule.Id == row.Parameter.RuleId);
            var cells = Aligned(Cells(row));
            (string Words, Ink Ink) standing = tally.Standing switch
            {
                Standing.Violated => ("violated", Ink.Red),
                Standing.Held => ("held", Ink.Green),
                Standing.Undecidable => (
                    Doubt.Of(rule, report) is { Hertz: not null } doubt
                        ? doubt.Text
                        : "undecidable; it may have been a stretch",
                    Ink.Yellow
                ),
                _ => ("not exercised", Ink.Faint),
            };
            if (cells.Length + standing.Words.Length <= page.Width)
                page.Line((cells, Ink.Plain), standing);
            else
            {
                page.Line(cells.TrimEnd());
                page.Paragraph(new(' ', 12), standing.Words, standing.Ink);
            }
        }
    }

    /// <summary>The standard gives the period as a frequency, so its least and most change places.</summary>
    public static string[] Cells(TimingRow row)
    {
        string Show(Time value) =>
            row.Parameter.IsPeriod ? row.Parameter.Show(value) : value.Rounded(Digits).ToString();
        return row.Parameter.IsPeriod
            ?
            [
                row.Parameter.RuleId,
                Show(row.Most),
                Show(row.Least),
                $"≤ {Show(row.Limit)}",
                Words.Frequency(1e12 / row.Limit.Picoseconds - 1e12 / row.Least.Picoseconds),
            ]
            :
            [
                row.Parameter.RuleId,
                Show(row.Least),
                Show(row.Most),
                $"{(row.Parameter.IsMaximum ? '≤' : '≥')} {Show(row.Limit)}",
                Show(row.Margin),
            ];
    }

    static string Aligned(string[] cells) =>
        $"{cells[0], -8} {cells[1], 10} {cells[2], 10} {cells[3], 10} {cells[4], 10}  ";
}
