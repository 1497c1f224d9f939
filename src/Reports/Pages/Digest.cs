namespace I2cConformance.Reports;

/// <summary>One trace that shows a finding.</summary>
internal sealed record Exhibit(string Label, Violation Violation, Trace Trace, Timebase Timebase)
{
    /// <summary>The trace begins on a free bus, so it can be decoded.</summary>
    public bool IsInStep { get; init; } = true;

    public ValueList<string> Story { get; init; } = [];

    public string? CaseText { get; init; }

    public string? Replay { get; init; }
}

/// <summary>A finding, with all that the terminal says of it as its text.</summary>
internal sealed record DigestFinding(
    Violation Violation,
    string HowOften,
    string? AcceptedBecause,
    string Text,
    ValueList<Exhibit> Exhibits
)
{
    public Measurement? Worst { get; init; }

    public bool Fails => Violation.Fault.Severity == Severity.Error && AcceptedBecause is null;

    public string Grade => AcceptedBecause is null ? Violation.Fault.Severity.Name() : "accepted";
}

/// <summary>One target or one capture.</summary>
internal sealed record Subject(
    string Name,
    string Setting,
    Conclusion Conclusion,
    string Tally,
    ValueList<DigestFinding> Findings,
    ValueList<RuleResult> Rules,
    ValueList<TimingRow> Timing,
    ValueList<string> Notes
)
{
    public ValueList<CoverageRow> Map { get; init; } = [];

    public ValueList<string> Exercised { get; init; } = [];

    public Func<Rule, string> WhyUndecidable { get; init; } = _ => "undecidable";

    public string StandingOf(RuleResult result) =>
        result.Tally.Standing switch
        {
            Standing.Violated => Findings
                .Where(finding => finding.Violation.Rule.Id == result.Rule.Id)
                .All(finding => finding.AcceptedBecause is not null)
                ? "accepted"
                : "violated",
            Standing.Held => "held",
            Standing.Undecidable => "undecidable",
            _ => "not exercised",
        };
}

/// <summary>The report of a search or of some captures, in the one form that JUnit, Markdown and HTML are written from.</summary>
internal sealed record Digest(
    Conclusion Conclusion,
    ValueList<Subject> Subjects,
    ValueList<Acceptance> Stale,
    ValueList<string> Refusals,
    TimeSpan Elapsed
)
{
    public static Digest Of(Report report, TextOptions? options)
    {
        options = (options ?? new()) with { Colour = false, Width = Page.UsualWidth };
        ValueList<DigestFinding> findings =
        [
            .. from finding in report.Findings
            select new DigestFinding(
                finding.Violation,
                FindingText.HowOften(finding, report.Cases),
                finding.AcceptedBecause,
                Written(page => FindingText.Write(page, finding, report.Cases, options)),
                [
                    .. finding.Counterexamples.Select(
                        (example, index) => Of(example, index == 0 ? "Smallest case" : "Another way", options)
                    ),
                ]
            )
            {
                Worst = finding.Worst,
            },
        ];
        var subject = new Subject(
            report.Target,
            TextReport.Setting(report),
            report.Conclusion,
            TextReport.Tally(report),
            findings,
            report.Rules,
            report.Timing,
            report.Notes
        )
        {
            Map = report.Coverage.Map,
            Exercised = [.. CoverageText.Of(report.Coverage, isSlave: report.Slave is not null).Seen],
        };
        return new(report.Conclusion, [subject], report.Stale, [], report.Elapsed);
    }

    public static Digest Of(CaptureBatch batch, TimeSpan elapsed, IReadOnlyDictionary<Excerpt, string>? saved) =>
        new(
            batch.Conclusion,
            [.. batch.Reports.Select(report => Of(report, saved))],
            batch.Stale,
            batch.Refusals,
            elapsed
        );

    static Exhibit Of(Counterexample example, string label, TextOptions options) =>
        new(label, example.Violation, example.Trace, new Timebase.Exact())
        {
            Story = [.. FindingText.StoryOf(example)],
            CaseText = example.Scenario.ToString(),
            Replay = options.Saved?.GetValueOrDefault(example) is { } files
                ? options.ReplayCommand?.Invoke(files.Case)
                : null,
        };

    static Subject Of(CaptureReport report, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        ValueList<DigestFinding> findings =
        [
            .. from finding in report.Findings
            select new DigestFinding(
                finding.First.Violation,
                CaptureText.HowOften(finding),
                finding.AcceptedBecause,
                Written(page => CaptureText.WriteFinding(page, report, finding, saved)),
                [
                    .. finding.Excerpts.Select(
                        (excerpt, index) =>
                            new Exhibit(
                                index == 0 ? "First instance" : "Worst instance",
                                excerpt.Violation,
                                excerpt.Trace,
                                report.Timebase
                            )
                            {
                                IsInStep = excerpt.StandsAlone,
                            }
                    ),
                ]
            ),
        ];
        ValueList<string> notes =
        [
            .. CaptureText.Facts(report).Select(fact => $"{fact.Name}: {fact.Words}"),
            .. report.Notes,
        ];
        return new(
            report.Name,
            CaptureText.Setting(report),
            report.Conclusion,
            CaptureText.Tally(report),
            findings,
            report.Rules,
            report.Timing,
            notes
        )
        {
            WhyUndecidable = rule => Doubt.Of(rule, report).Text,
        };
    }

    static string Written(Action<Page> write)
    {
        var page = new Page();
        write(page);
        return page.ToString().Trim('\n');
    }
}
