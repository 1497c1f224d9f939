using I2cConformance.Captures;

namespace I2cConformance.Reports;

/// <summary>One finding as text: what went wrong, the smallest case, its waveform, and how to see it again.</summary>
internal static class FindingText
{
    const int MostTransactions = 4, MostTokens = 40;

    public static void Write(Page page, Finding finding, long cases, TextOptions options)
    {
        WriteHeading(page, finding.Violation, $"by the {finding.Culprit.Name()}, in {Words.Count(finding.Count, "case")} of {cases:N0}");
        if (finding.Worst is { } worst && worst.Excess > finding.Violation.Measurement?.Excess)
            page.Field("Worst seen", worst.ToString());
        if (finding.Counterexamples is not [var smallest, .. var others])
        {
            page.Field("Case", $"None. The {finding.Culprit.Name()} did this after other cases, and not again from a fresh start. Look for uninitialised or lasting state, real time or randomness.");
            return;
        }

        WriteCase(page, smallest);
        if (smallest.Trace.Samples.Length > 1)
        {
            page.Field("Where", $"{smallest.Violation.Place}, at {smallest.Violation.From}");
            WriteWire(page, smallest.Trace, smallest.Violation, new Timebase.Exact());
        }
        WriteFiles(page, smallest, options);
        foreach (var other in others)
        {
            page.Line("");
            page.Field("Also", other.Violation.Message, Ink.Bold);
            WriteCase(page, other);
            WriteFiles(page, other, options);
        }
    }

    public static void WriteHeading(Page page, Violation violation, string howOften)
    {
        var (rule, severity) = (violation.Rule, violation.Fault.Severity);
        page.Line("");
        page.Line(($"{severity.Name()}: ", severity == Severity.Error ? Ink.Red : Ink.Yellow), (rule.Id, Ink.Bold), ($" ({rule.Section}), {howOften}", Ink.Plain));
        page.Paragraph("  ", violation.Message, Ink.Bold);
        page.Line("");
        page.Field("Rule", rule.Statement);
    }

    /// <summary>The bytes and the waveform. A trace that is not in step begins inside a message, so it cannot be decoded.</summary>
    public static void WriteWire(Page page, Trace trace, Violation violation, Timebase timebase, bool isInStep = true)
    {
        foreach (var (index, transaction) in (isInStep ? Notation.Transactions(trace) : []).TakeLast(MostTransactions).Index())
            page.Field(index == 0 ? "Wire" : "", Abridged(transaction));
        page.Line("");
        TextWaveform.Draw(page, trace, violation, isInStep ? Decoding.Elements(trace) : [], timebase);
        page.Line("");
    }

    static void WriteCase(Page page, Counterexample example)
    {
        foreach (var (index, paragraph) in (example.Scenario is Script script ? ScriptStory.Of(script) : Story.Of((Scenario)example.Scenario)).Concat(example.Thresholds.Select(Story.Of)).Index())
            page.Field(index == 0 ? "Case" : "", paragraph);
    }

    static void WriteFiles(Page page, Counterexample example, TextOptions options)
    {
        if (options.Saved?.GetValueOrDefault(example) is not { } files)
            return;
        page.Verbatim(options.ReplayCommand is null ? "Saved" : "Replay", options.ReplayCommand?.Invoke(files.Case) ?? files.Case);
        page.Verbatim("Waveform", files.Waveform);
    }

    static string Abridged(string transaction) => transaction.Split(' ') is { Length: > MostTokens } tokens
        ? string.Join(' ', [.. tokens[..(MostTokens / 2 - 1)], "...", .. tokens[^(MostTokens / 4)..]])
        : transaction;
}
