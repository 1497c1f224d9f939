using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>The reports on some captures, for people to read.</summary>
internal static class CaptureText
{
    /// <param name="page">Where to write.</param>
    /// <param name="batch">What to write.</param>
    /// <param name="saved">The waveform file of each excerpt, if they were saved.</param>
    public static void Write(TextPage page, CaptureResults batch, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        if (batch.Reports.Count + batch.Refusals.Count > 1)
            WriteSeveral(page, batch, saved);
        else if (batch.Reports is [var only])
            WriteReport(page, only, saved, batch.Stale);
    }

    /// <summary>What follows the verdict, such as "1 error and 0 warnings in 3 transactions (81 clocks)".</summary>
    public static string Summary(CaptureReport report)
    {
        var statuses = report.Findings.Select(finding => FindingStatuses.Of(finding.Severity, finding.AcceptedBecause));
        var transactions = Words.Count(report.Transactions, "transaction");
        var judged = report.Clocks > 0 ? $"{transactions} ({Words.Count(report.Clocks, "clock")})" : "this capture";
        return VerdictText.Summary(report.Conclusion, [.. statuses], judged);
    }

    /// <summary>An acceptance is stale only if no capture shows its fault, so those come after them all.</summary>
    static void WriteSeveral(TextPage page, CaptureResults batch, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        foreach (var report in batch.Reports)
        {
            WriteReport(page, report, saved, stale: []);
            page.BlankLine();
        }
        VerdictText.WriteStale(page, batch.Stale);

        var passed = batch.Reports.Count(report => report.Conclusion == Conclusion.Pass);
        var failed = batch.Reports.Count(report => report.Conclusion == Conclusion.Fail);
        var inconclusive = batch.Reports.Count(report => report.Conclusion == Conclusion.Inconclusive);
        var refused = batch.Refusals.Count;
        page.Line(Bold($"{passed} passed, {failed} failed, {inconclusive} inconclusive, {refused} refused"));
    }

    static void WriteReport(
        TextPage page,
        CaptureReport report,
        IReadOnlyDictionary<Excerpt, string>? saved,
        ValueList<Acceptance> stale
    )
    {
        page.Line(Bold(report.Name), Plain($", {CaptureSetupText.FormatAndRate(report)}"));
        foreach (var fact in CaptureSetupText.Facts(report))
            page.Topic(fact.Name, fact.Text);
        foreach (var finding in report.Findings)
            CaptureFindingText.Write(page, finding, report.Timebase, saved);
        if (report.Clocks > 0)
        {
            TimingText.Write(page, report);
            page.BlankLine();
            WriteOtherRules(page, report);
        }
        foreach (var note in report.Notes)
            page.Topic("Note", note);
        VerdictText.WriteStale(page, stale);
        page.BlankLine();
        VerdictText.Write(page, report.Conclusion, Summary(report));
    }

    /// <summary>Lists the rules that the timing table does not have, by their standing.</summary>
    static void WriteOtherRules(TextPage page, CaptureReport report)
    {
        page.ListTopic("Held", [.. OtherRules(report, Standing.Held).Select(rule => rule.Id)]);

        var idsByReason = OtherRules(report, Standing.Undecidable)
            .GroupBy(rule => UndecidableReason.Of(rule, report).Text, rule => rule.Id);
        foreach (var ids in idsByReason)
            page.Topic("Undecidable", $"{string.Join(", ", ids)}: {ids.Key}");

        // No capture can exercise the rules about a target's calls, so they are not worth listing.
        var aboutCalls = RuleGroups.Target.Select(rule => rule.Id);
        var notExercised = OtherRules(report, Standing.NotExercised).Select(rule => rule.Id);
        page.ListTopic("Not exercised", [.. notExercised.Except(aboutCalls)]);
    }

    static IEnumerable<Rule> OtherRules(CaptureReport report, Standing standing) =>
        from result in report.Rules
        where result.Tally.Standing == standing
        where !report.Timing.Any(row => row.Parameter.RuleId == result.Rule.Id)
        select result.Rule;
}
