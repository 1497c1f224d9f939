namespace I2cConformance.Reports;

/// <summary>
/// The report on a target or on some captures, in one common form. JUnit XML, Markdown and HTML are all written from
/// it, so none of them needs to know which kind of report it was.
/// </summary>
/// <param name="Conclusion">The verdict on the whole.</param>
/// <param name="Sections">One section for the target, or one for each capture that could be read.</param>
/// <param name="Stale">What the policy accepts, though it no longer occurs.</param>
/// <param name="Refusals">Why each of the other captures could not be read.</param>
/// <param name="Elapsed">How long the run took.</param>
internal sealed record ReportDocument(
    Conclusion Conclusion,
    ValueList<ReportSection> Sections,
    ValueList<Acceptance> Stale,
    ValueList<string> Refusals,
    TimeSpan Elapsed
)
{
    /// <summary>Of the options, only the saved files and the replay command are used.</summary>
    public static ReportDocument Of(Report report, TextOptions? options)
    {
        var section = ReportSection.Of(report, options ?? new());
        return new(report.Conclusion, [section], report.Stale, Refusals: [], report.Elapsed);
    }

    public static ReportDocument Of(CaptureResults batch, TimeSpan elapsed, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        var sections = batch.Reports.Select(report => ReportSection.Of(report, saved));
        return new(batch.Conclusion, [.. sections], batch.Stale, batch.Refusals, elapsed);
    }
}
