namespace I2cConformance.Reports;

/// <summary>One trace that shows a finding: that of a counterexample, or an excerpt of a capture.</summary>
/// <param name="Label">Which of the finding's traces it is, such as "Smallest case".</param>
/// <param name="Violation">What to mark in it.</param>
/// <param name="Trace">What happened on the bus.</param>
/// <param name="Timebase">How its times are written.</param>
internal sealed record ReportedTrace(string Label, Violation Violation, Trace Trace, Timebase Timebase)
{
    /// <summary>The place and time of the violation, in words.</summary>
    public required string Where { get; init; }

    /// <summary>False if the trace begins inside a message, so that its bytes are unknown.</summary>
    public required bool CanDecode { get; init; }

    /// <summary>The case in words. It is empty for a capture.</summary>
    public string Description { get; init; } = "";

    /// <summary>The text of the case's file. It is null for a capture.</summary>
    public string? CaseFileText { get; init; }

    /// <summary>The command that replays the case, if it was saved.</summary>
    public string? ReplayCommand { get; init; }

    public static ReportedTrace Of(Counterexample example, string label, TextOptions options)
    {
        var files = options.Saved?.GetValueOrDefault(example);
        return new(label, example.Violation, example.Trace, new Timebase.Exact())
        {
            Where = FindingText.Where(example.Violation),
            CanDecode = true,
            Description = Prose.Paragraph(CaseDescription.WithThresholds(example)),
            CaseFileText = example.Scenario.ToString(),
            ReplayCommand = files is null ? null : options.ReplayCommand?.Invoke(files.Case),
        };
    }

    public static ReportedTrace Of(Excerpt excerpt, string label, Timebase timebase) =>
        new(label, excerpt.Violation, excerpt.Trace, timebase)
        {
            Where = CaptureFindingText.Where(excerpt.Violation, timebase),
            CanDecode = excerpt.StandsAlone,
        };
}
