namespace I2cConformance.Reports;

/// <summary>The section of a <see cref="ReportDocument"/> that is about one target or one capture.</summary>
internal sealed record ReportSection
{
    public required string Name { get; init; }

    /// <summary>How the target was run or the capture was taken, such as "standard mode, seed 1".</summary>
    public required string Setup { get; init; }

    public required Conclusion Conclusion { get; init; }

    /// <summary>The count of findings that follows the verdict.</summary>
    public required string Summary { get; init; }

    public required ValueList<ReportedFinding> Findings { get; init; }

    public required ValueList<RuleResult> Rules { get; init; }

    public required ValueList<TimingRow> Timing { get; init; }

    public required ValueList<string> Notes { get; init; }

    /// <summary>Where in a message each disturbance came. It is empty for a capture.</summary>
    public ValueList<CoverageRow> CoverageMap { get; init; } = [];

    /// <summary>What the cases had in them, such as "12 repeated STARTs". It is empty for a capture.</summary>
    public ValueList<string> Exercised { get; init; } = [];

    public Func<Rule, string> WhyUndecidable { get; init; } = _ => "undecidable";

    public static ReportSection Of(Report report, TextOptions options) =>
        new()
        {
            Name = report.Target,
            Setup = TextReport.Setup(report),
            Conclusion = report.Conclusion,
            Summary = TextReport.Summary(report),
            Findings = [.. report.Findings.Select(finding => ReportedFinding.Of(finding, report.Cases, options))],
            Rules = report.Rules,
            Timing = report.Timing,
            Notes = report.Notes,
            CoverageMap = report.Coverage.Map,
            Exercised = [.. CoverageText.Exercised(report)],
        };

    public static ReportSection Of(CaptureReport report, IReadOnlyDictionary<Excerpt, string>? saved) =>
        new()
        {
            Name = report.Name,
            Setup = CaptureSetupText.FormatAndRate(report),
            Conclusion = report.Conclusion,
            Summary = CaptureText.Summary(report),
            Findings = [.. report.Findings.Select(finding => ReportedFinding.Of(finding, report.Timebase, saved))],
            Rules = report.Rules,
            Timing = report.Timing,
            Notes = [.. CaptureSetupText.Facts(report).Select(fact => $"{fact.Name}: {fact.Text}"), .. report.Notes],
            WhyUndecidable = rule => UndecidableReason.Of(rule, report).Text,
        };

    public IEnumerable<ReportedFinding> FindingsOf(Rule rule) =>
        Findings.Where(finding => finding.Violation.Rule.Id == rule.Id);

    public RuleStatus StatusOf(RuleResult result) =>
        result.Tally.Standing switch
        {
            Standing.Violated when IsWhollyAccepted(result.Rule) => RuleStatus.Accepted,
            Standing.Violated => RuleStatus.Violated,
            Standing.Held => RuleStatus.Held,
            Standing.Undecidable => RuleStatus.Undecidable,
            _ => RuleStatus.NotExercised,
        };

    bool IsWhollyAccepted(Rule rule) => FindingsOf(rule).All(finding => finding.Status == FindingStatus.Accepted);
}
