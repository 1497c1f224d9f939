using System.Globalization;

namespace I2cConformance.Reports;

/// <summary>How a text report is laid out, and what it can point to.</summary>
public sealed record TextOptions
{
    /// <summary>In characters. Commands and paths are never wrapped.</summary>
    public int Width { get; init; } = Page.UsualWidth;

    /// <summary>Whether to use ANSI colours.</summary>
    public bool Colour { get; init; }

    /// <summary>What <see cref="Evidence.Save"/> returned.</summary>
    public IReadOnlyDictionary<Counterexample, SavedFiles>? Saved { get; init; }

    /// <summary>Given a case file, the command that replays it.</summary>
    public Func<string, string>? ReplayCommand { get; init; }
}

/// <summary>A report for people to read.</summary>
public static class TextReport
{
    public static string Render(Report report, TextOptions? options = null)
    {
        options ??= new();
        var page = new Page(Math.Max(options.Width, 60), options.Colour);
        page.Line((report.Target, Ink.Bold), ($", {report.Bench.Mode.Name()} mode{(report.Seed is { } seed ? $", seed {seed}" : "")}", Ink.Plain));
        foreach (var finding in report.Findings)
            FindingText.Write(page, finding, report.Cases, options);
        page.Line("");
        WriteScope(page, report);
        page.Line("");
        WriteVerdict(page, report);
        return page.ToString();
    }

    static void WriteScope(Page page, Report report)
    {
        var (seen, unseen) = CoverageText.Of(report.Coverage);
        string[] Ids(Standing standing) => [.. report.Rules.Where(result => result.Tally.Standing == standing).Select(result => result.Rule.Id)];
        (string Label, string[] Items)[] rows =
        [
            ("Held", Ids(Standing.Held)),
            ("Undecidable", Ids(Standing.Undecidable)),
            ("Exercised", seen),
            ("Not exercised", [.. Ids(Standing.NotExercised).Select(id => $"rule {id}"), .. unseen]),
        ];
        foreach (var (label, items) in rows.Where(row => row.Items.Length > 0))
            page.List(label.PadRight(15), items);
        foreach (var note in report.Notes)
            page.Paragraph("Note".PadRight(15), note);
    }

    static void WriteVerdict(Page page, Report report)
    {
        string Count(Severity severity) => Words.Count(report.Findings.Count(finding => finding.Severity == severity), severity.Name());
        var effort = string.Create(CultureInfo.InvariantCulture, $"{Words.Count(report.Cases, "case")} ({Words.Count(report.Clocks, "clock")}, {report.Elapsed.TotalSeconds:0.0} s)");
        page.Line(
            report.Conclusion switch { Conclusion.Pass => ("PASS", Ink.Green), Conclusion.Fail => ("FAIL", Ink.Red), _ => ("INCONCLUSIVE", Ink.Yellow) },
            (report.Conclusion == Conclusion.Inconclusive ? $"  no clock could be judged in {effort}" : $"  {Count(Severity.Error)} and {Count(Severity.Warning)} in {effort}", Ink.Plain));
    }
}
