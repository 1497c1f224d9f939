namespace I2cConformance.Reports;

/// <summary>One finding of a capture as text, with the waveform of its first violation and of its worst.</summary>
internal static class CaptureFindingText
{
    public static void Write(
        TextPage page,
        CaptureFinding finding,
        Timebase timebase,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        var first = finding.First;
        FindingText.WriteHeading(page, first.Violation, HowOften(finding), finding.AcceptedBecause);
        if (finding.AcceptedBecause is not null)
        {
            FindingText.WriteKinds(page, [first.Violation.Fault.Kind]);
            return;
        }

        page.Field(finding.Count > 1 ? "First" : "Where", Where(first.Violation, timebase));
        WriteExcerpt(page, first, timebase, saved);
        if (finding.Worst is { } worst)
        {
            page.BlankLine();
            page.Field("Worst", worst.Violation.Message, TextStyle.Bold);
            page.Field("Where", Where(worst.Violation, timebase));
            WriteExcerpt(page, worst, timebase, saved);
        }
    }

    public static string HowOften(CaptureFinding finding) =>
        finding.Count == 1 ? "once" : Words.Count(finding.Count, "time");

    /// <summary>The place of a violation, with the time as the capture's own file has it.</summary>
    public static string Where(Violation violation, Timebase timebase) =>
        $"{violation.Place}, at {timebase.DescribeInstant(violation.From)}";

    static void WriteExcerpt(
        TextPage page,
        Excerpt excerpt,
        Timebase timebase,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        WireText.Write(page, excerpt.Trace, excerpt.Violation, timebase, canDecode: excerpt.StandsAlone);
        if (saved?.GetValueOrDefault(excerpt) is { } path)
            page.UnwrappedField("Waveform", path);
    }
}
