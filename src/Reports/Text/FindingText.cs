using System.Globalization;

namespace I2cConformance.Reports;

/// <summary>One finding as text: what went wrong, the smallest case, its waveform, and how to see it again.</summary>
internal static class FindingText
{
    const int MostTransactions = 4,
        MostTokens = 40;

    public static void Write(Page page, Finding finding, long cases, TextOptions options)
    {
        WriteHeading(page, finding.Violation, HowOften(finding, cases), finding.AcceptedBecause);
        if (finding.AcceptedBecause is not null)
        {
            WriteKinds(page, [.. finding.Counterexamples.Select(example => example.Violation.Fault.Kind)]);
            foreach (var example in finding.Counterexamples)
                WriteFiles(page, example, options);
            return;
        }
        if (finding.Worst is { } worst && worst.Excess > finding.Violation.Measurement?.Excess)
            page.Field("Worst seen", worst.ToString());
        if (finding.Counterexamples is not [var smallest, .. var others])
        {
            page.Field(
                "Case",
                $"None. The {finding.Culprit.Name()} did this after other cases, and not again from a fresh start. Look for uninitialised or lasting state, real time or randomness."
            );
            return;
        }

        WriteCase(page, smallest);
        if (smallest.Trace.Samples.Length > 1)
        {
            page.Field("Where", Where(smallest.Violation, null));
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

    public static string HowOften(Finding finding, long cases) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"by the {finding.Culprit.Name()}, in {Words.Count(finding.Count, "case")} of {cases:N0}"
        );

    /// <summary>A simulation has no timebase.</summary>
    public static string Where(Violation violation, Timebase? timebase) =>
        $"{violation.Place}, at {timebase?.Instant(violation.From) ?? $"{violation.From}"}";

    public static IEnumerable<string> Wire(Trace trace) =>
        Notation.Transactions(trace).TakeLast(MostTransactions).Select(Abridged);

    public static IEnumerable<string> StoryOf(Counterexample example) =>
        (example.Scenario is Script script ? ScriptStory.Of(script) : Story.Of((Scenario)example.Scenario)).Concat(
            example.Thresholds.Select(Story.Of)
        );

    public static string Quoted(IEnumerable<string> kinds) => string.Join(", ", kinds.Select(kind => $"\"{kind}\""));

    /// <summary>What an acceptance can be narrowed to.</summary>
    public static void WriteKinds(Page page, List<string> kinds)
    {
        if (kinds.Exists(kind => kind != ""))
            page.Verbatim("Kinds", Quoted(kinds));
    }

    public static void WriteHeading(Page page, Violation violation, string howOften, string? acceptedBecause)
    {
        var (rule, severity) = (violation.Rule, violation.Fault.Severity);
        page.Line("");
        page.Line(
            acceptedBecause is not null
                ? ("accepted: ", Ink.Faint)
                : ($"{severity.Name()}: ", severity == Severity.Error ? Ink.Red : Ink.Yellow),
            (rule.Id, Ink.Bold),
            ($" ({rule.Section}), {howOften}", Ink.Plain)
        );
        page.Paragraph("  ", violation.Message, Ink.Bold);
        page.Line("");
        page.Field(acceptedBecause is null ? "Rule" : "Reason", acceptedBecause ?? rule.Statement);
    }

    /// <summary>The bytes and the waveform. A trace that is not in step begins inside a message, so it cannot be decoded.</summary>
    public static void WriteWire(Page page, Trace trace, Violation violation, Timebase timebase, bool isInStep = true)
    {
        foreach (var (index, transaction) in (isInStep ? Wire(trace) : []).Index())
            page.Field(index == 0 ? "Wire" : "", transaction);
        page.Line("");
        TextWaveform.Draw(page, trace, violation, isInStep ? Decoding.Elements(trace) : [], timebase);
        page.Line("");
    }

    static void WriteCase(Page page, Counterexample example)
    {
        foreach (var (index, paragraph) in StoryOf(example).Index())
            page.Field(index == 0 ? "Case" : "", paragraph);
    }

    static void WriteFiles(Page page, Counterexample example, TextOptions options)
    {
        if (options.Saved?.GetValueOrDefault(example) is not { } files)
            return;
        page.Verbatim(
            options.ReplayCommand is null ? "Saved" : "Replay",
            options.ReplayCommand?.Invoke(files.Case) ?? files.Case
        );
        page.Verbatim("Waveform", files.Waveform);
    }

    static string Abridged(string transaction) =>
        transaction.Split(' ') is { Length: > MostTokens } tokens
            ? string.Join(' ', [.. tokens[..(MostTokens / 2 - 1)], "...", .. tokens[^(MostTokens / 4)..]])
            : transaction;
}
