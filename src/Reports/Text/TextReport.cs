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
        page.Line((report.Target, Ink.Bold), ($", {Setting(report)}", Ink.Plain));
        foreach (var finding in report.Findings)
            FindingText.Write(page, finding, report.Cases, options);
        page.Line("");
        WriteScope(page, report);
        VerdictText.WriteStale(page, report.Stale);
        page.Line("");
        VerdictText.Write(page, report.Conclusion, Tally(report));
        return page.ToString();
    }

    internal static string Setting(Report report) =>
        string.Join(
            ", ",
            new[]
            {
                report.Slave is { } slave
                    ? $"a slave at 0x{(slave.IsTenBit ? $"{slave.Address:X3}" : $"{slave.Address:X2}")} held to {slave.Behaviour}"
                    : null,
                $"{report.Bench.Mode.Name()} mode",
                report.Seed is { } seed ? $"seed {seed}" : null,
                report.Shard is { } shard ? $"shard {shard}" : null,
            }.OfType<string>()
        );

    internal static string Tally(Report report) =>
        VerdictText.Tally(
            report.Conclusion,
            [
                .. report.Findings.Select(finding =>
                    finding.AcceptedBecause is null ? finding.Severity : (Severity?)null
                ),
            ],
            string.Create(
                CultureInfo.InvariantCulture,
                $"{Words.Count(report.Cases, "case")} ({Words.Count(report.Clocks, "clock")}, {report.Elapsed.TotalSeconds:0.0} s)"
            )
        );

    static void WriteScope(Page page, Report report)
    {
        var (seen, unseen) = CoverageText.Of(report.Coverage, isSlave: report.Slave is not null);
        string[] Ids(Standing standing) =>
            [.. report.Rules.Where(result => result.Tally.Standing == standing).Select(result => result.Rule.Id)];
        page.Topic("Held", Ids(Standing.Held));
        page.Topic("Undecidable", Ids(Standing.Undecidable));
        page.Topic("Exercised", seen);
        page.Topic("Not exercised", [.. Ids(Standing.NotExercised).Select(id => $"rule {id}"), .. unseen]);
        foreach (var note in report.Notes)
            page.Topic("Note", note);
    }
}
