using System.Globalization;
using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>One finding as text: what went wrong, the smallest case, its waveform, and how to see it again.</summary>
internal static class FindingText
{
    /// <param name="page">Where to write.</param>
    /// <param name="finding">What to write.</param>
    /// <param name="cases">How many cases were run in all.</param>
    /// <param name="options">For the saved files and the replay command.</param>
    public static void Write(TextPage page, Finding finding, long cases, TextOptions options)
    {
        WriteHeading(page, finding.Violation, HowOften(finding, cases), finding.AcceptedBecause);
        if (finding.AcceptedBecause is null)
            WriteInFull(page, finding, options);
        else
            WriteAccepted(page, finding, options);
    }

    /// <summary>The first lines of a finding, whether it is of a target or of a capture.</summary>
    public static void WriteHeading(TextPage page, Violation violation, string howOften, string? acceptedBecause)
    {
        var rule = violation.Rule;
        var status = FindingStatuses.Of(violation.Fault.Severity, acceptedBecause);
        page.BlankLine();
        page.Line(new($"{status.Name()}: ", StyleOf(status)), Bold(rule.Id), Plain($" ({rule.Section}), {howOften}"));
        page.Paragraph("  ", violation.Message, TextStyle.Bold);
        page.BlankLine();
        if (acceptedBecause is null)
            page.Field("Rule", rule.Statement);
        else
            page.Field("Reason", acceptedBecause);
    }

    /// <summary>Lists the kinds of an accepted fault, so that the user can narrow the acceptance to them.</summary>
    public static void WriteKinds(TextPage page, List<string> kinds)
    {
        if (kinds.Exists(kind => kind != ""))
            page.UnwrappedField("Kinds", QuotedKinds(kinds));
    }

    public static string QuotedKinds(IEnumerable<string> kinds) =>
        string.Join(", ", kinds.Select(kind => $"\"{kind}\""));

    public static string HowOften(Finding finding, long cases)
    {
        var total = cases.ToString("N0", CultureInfo.InvariantCulture);
        return $"by the {finding.Culprit.Name()}, in {Words.Count(finding.Count, "case")} of {total}";
    }

    /// <summary>The worst measurement of the run. It is null unless it is worse than the smallest case's.</summary>
    public static string? WorstSeen(Finding finding) =>
        finding.Worst is { } worst && worst.Excess > finding.Violation.Measurement?.Excess ? worst.ToString() : null;

    /// <summary>The place of a violation in a simulated trace.</summary>
    public static string Where(Violation violation) => $"{violation.Place}, at {violation.From}";

    static TextStyle StyleOf(FindingStatus status) =>
        status switch
        {
            FindingStatus.Error => TextStyle.Red,
            FindingStatus.Warning => TextStyle.Yellow,
            _ => TextStyle.Faint,
        };

    static void WriteAccepted(TextPage page, Finding finding, TextOptions options)
    {
        WriteKinds(page, [.. finding.Counterexamples.Select(example => example.Violation.Fault.Kind)]);
        foreach (var example in finding.Counterexamples)
            WriteFiles(page, example, options);
    }

    static void WriteInFull(TextPage page, Finding finding, TextOptions options)
    {
        if (WorstSeen(finding) is { } worst)
            page.Field("Worst seen", worst);
        if (finding.Counterexamples is not [var smallest, .. var others])
        {
            page.Field("Case", WhyNoCase(finding.Culprit));
            return;
        }
        WriteSmallest(page, smallest, options);
        foreach (var other in others)
            WriteOther(page, other, options);
    }

    static string WhyNoCase(Role culprit) =>
        $"None. The {culprit.Name()} did this after other cases, and not again from a fresh start. "
        + "Look for uninitialised or lasting state, real time or randomness.";

    static void WriteSmallest(TextPage page, Counterexample example, TextOptions options)
    {
        page.Field("Case", CaseDescription.WithThresholds(example));
        if (example.Trace.Samples.Length > 1)
        {
            page.Field("Where", Where(example.Violation));
            WireText.Write(page, example.Trace, example.Violation, new Timebase.Exact(), canDecode: true);
        }
        WriteFiles(page, example, options);
    }

    /// <summary>Another way in which the same rule was broken. It has no waveform, to keep the report short.</summary>
    static void WriteOther(TextPage page, Counterexample example, TextOptions options)
    {
        page.BlankLine();
        page.Field("Also", example.Violation.Message, TextStyle.Bold);
        page.Field("Case", CaseDescription.WithThresholds(example));
        WriteFiles(page, example, options);
    }

    static void WriteFiles(TextPage page, Counterexample example, TextOptions options)
    {
        if (options.Saved?.GetValueOrDefault(example) is not { } files)
            return;
        var label = options.ReplayCommand is null ? "Saved" : "Replay";
        page.UnwrappedField(label, options.ReplayCommand?.Invoke(files.Case) ?? files.Case);
        page.UnwrappedField("Waveform", files.Waveform);
    }
}
