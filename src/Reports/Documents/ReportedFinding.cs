namespace I2cConformance.Reports;

/// <summary>A finding of a target or of a capture, in the form that a <see cref="ReportDocument"/> holds.</summary>
internal sealed record ReportedFinding
{
    public required Violation Violation { get; init; }

    /// <summary>Such as "by the master, in 3 cases of 500", or "2 times".</summary>
    public required string HowOften { get; init; }

    /// <summary>The policy's reason, or null if the finding is not accepted.</summary>
    public required string? AcceptedBecause { get; init; }

    /// <summary>All that the text report says of the finding, at the usual width and with no colours.</summary>
    public required string Text { get; init; }

    public required ValueList<ReportedTrace> Traces { get; init; }

    /// <summary>The worst measurement of a search, if it is worse than that of the smallest case.</summary>
    public string? WorstSeen { get; init; }

    public FindingStatus Status => FindingStatuses.Of(Violation.Fault.Severity, AcceptedBecause);

    /// <summary>Whether it fails the run.</summary>
    public bool Fails => Status == FindingStatus.Error;

    public static ReportedFinding Of(Finding finding, long cases, TextOptions options)
    {
        var traces = finding.Counterexamples.Select(
            (example, index) => ReportedTrace.Of(example, index == 0 ? "Smallest case" : "Another way", options)
        );
        return new()
        {
            Violation = finding.Violation,
            HowOften = FindingText.HowOften(finding, cases),
            AcceptedBecause = finding.AcceptedBecause,
            Text = PlainText(page => FindingText.Write(page, finding, cases, options)),
            Traces = [.. traces],
            WorstSeen = FindingText.WorstSeen(finding),
        };
    }

    public static ReportedFinding Of(
        CaptureFinding finding,
        Timebase timebase,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        var traces = finding.Excerpts.Select(
            (excerpt, index) => ReportedTrace.Of(excerpt, index == 0 ? "First instance" : "Worst instance", timebase)
        );
        return new()
        {
            Violation = finding.First.Violation,
            HowOften = CaptureFindingText.HowOften(finding),
            AcceptedBecause = finding.AcceptedBecause,
            Text = PlainText(page => CaptureFindingText.Write(page, finding, timebase, saved)),
            Traces = [.. traces],
        };
    }

    static string PlainText(Action<TextPage> write)
    {
        var page = new TextPage();
        write(page);
        return page.ToString().Trim('\n');
    }
}
