using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>A report of any command. Each of its forms is made only if it is asked for.</summary>
/// <param name="Conclusion">The verdict.</param>
/// <param name="Text">Makes what the terminal shows.</param>
/// <param name="Json">Makes the JSON.</param>
/// <param name="Document">Makes the source of the other formats. It is null for a command that has none.</param>
internal sealed record RenderableReport(
    Conclusion Conclusion,
    Func<string> Text,
    Func<string> Json,
    Func<ReportDocument>? Document
)
{
    public ExitCode ExitCode =>
        Conclusion switch
        {
            Conclusion.Pass => ExitCode.NoErrors,
            Conclusion.Fail => ExitCode.ErrorsFound,
            _ => ExitCode.NothingJudged,
        };

    /// <summary>The report of <c>test</c>, <c>replay</c> or <c>merge</c>.</summary>
    public static RenderableReport Of(
        Report report,
        IReadOnlyDictionary<Counterexample, SavedFiles>? saved,
        ReplayHint replay,
        Terminal terminal
    )
    {
        var options = new TextOptions
        {
            Width = terminal.Width,
            Colour = terminal.Colour,
            Saved = saved,
            ReplayCommand = replay.CommandFor,
        };
        return new(
            report.Conclusion,
            Text: () => TextReport.Render(report, options),
            Json: () => JsonReport.Render(report, saved),
            Document: () => ReportDocument.Of(report, options)
        );
    }

    /// <summary>The report of <c>check</c>.</summary>
    public static RenderableReport Of(
        CaptureResults batch,
        IReadOnlyDictionary<Excerpt, string>? saved,
        TimeSpan elapsed,
        Terminal terminal
    ) =>
        new(
            batch.Conclusion,
            Text: () => terminal.Render(page => CaptureText.Write(page, batch, saved)),
            Json: () => CaptureJson.Render(batch, elapsed, saved),
            Document: () => ReportDocument.Of(batch, elapsed, saved)
        );

    /// <summary>The report of <c>compare</c>.</summary>
    public static RenderableReport Of(ComparisonReport report, Terminal terminal) =>
        new(
            report.Conclusion,
            Text: () => terminal.Render(page => ComparisonText.Write(page, report)),
            Json: () => ComparisonJson.Render(report),
            Document: null
        );
}
