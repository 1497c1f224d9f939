using System.Globalization;
using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>A report for people to read.</summary>
public static class TextReport
{
    /// <summary>Gives the report as the command prints it: the findings, what was exercised, and the verdict.</summary>
    /// <param name="report">What to render.</param>
    /// <param name="options">The default is 100 columns, with no colours.</param>
    public static string Render(Report report, TextOptions? options = null)
    {
        options ??= new();
        var page = new TextPage(Math.Max(options.Width, TextPage.LeastWidth), options.Colour);
        page.Line(Bold(report.Target), Plain($", {Setup(report)}"));
        foreach (var finding in report.Findings)
            FindingText.Write(page, finding, report.Cases, options);
        page.BlankLine();
        WriteWhatWasTested(page, report);
        VerdictText.WriteStale(page, report.Stale);
        page.BlankLine();
        VerdictText.Write(page, report.Conclusion, Summary(report));
        return page.ToString();
    }

    /// <summary>How the target was run, such as "standard mode, seed 1".</summary>
    internal static string Setup(Report report)
    {
        List<string> parts = [];
        if (report.Slave is { } slave)
        {
            var address = slave.IsTenBit ? $"0x{slave.Address:X3}" : $"0x{slave.Address:X2}";
            parts.Add($"a slave at {address} held to {slave.Behaviour}");
        }
        parts.Add($"{report.Bench.Mode.Name()} mode");
        if (report.Seed is { } seed)
            parts.Add($"seed {seed}");
        if (report.Shard is { } shard)
            parts.Add($"shard {shard}");
        return string.Join(", ", parts);
    }

    /// <summary>What follows the verdict, such as "1 error and 0 warnings in 300 cases (900 clocks, 0.3 s)".</summary>
    internal static string Summary(Report report)
    {
        var statuses = report.Findings.Select(finding => FindingStatuses.Of(finding.Severity, finding.AcceptedBecause));
        var cases = Words.Count(report.Cases, "case");
        var clocks = Words.Count(report.Clocks, "clock");
        var seconds = report.Elapsed.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture);
        return VerdictText.Summary(report.Conclusion, [.. statuses], judged: $"{cases} ({clocks}, {seconds} s)");
    }

    static void WriteWhatWasTested(TextPage page, Report report)
    {
        var idleRules = RuleIds(report, Standing.NotExercised).Select(id => $"rule {id}");
        page.ListTopic("Held", RuleIds(report, Standing.Held));
        page.ListTopic("Undecidable", RuleIds(report, Standing.Undecidable));
        page.ListTopic("Exercised", CoverageText.Exercised(report));
        page.ListTopic("Not exercised", [.. idleRules, .. CoverageText.NotExercised(report)]);
        foreach (var note in report.Notes)
            page.Topic("Note", note);
    }

    static List<string> RuleIds(Report report, Standing standing) =>
        [.. report.Rules.Where(result => result.Tally.Standing == standing).Select(result => result.Rule.Id)];
}
