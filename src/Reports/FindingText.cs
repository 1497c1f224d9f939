namespace I2cConformance.Reports;

/// <summary>One finding as text: what went wrong, the smallest case, its waveform, and how to see it again.</summary>
internal static class FindingText
{
    const int MostTransactions = 4, MostTokens = 40;

    public static void Write(Page page, Finding finding, long cases, TextOptions options)
    {
        page.Line("");
        page.Line(
            ($"{finding.Severity.Name()}: ", finding.Severity == Severity.Error ? Ink.Red : Ink.Yellow),
            (finding.Rule.Id, Ink.Bold),
            ($" ({finding.Rule.Section}), by the {finding.Culprit.Name()}, in {Words.Count(finding.Count, "case")} of {cases:N0}", Ink.Plain));
        page.Paragraph("  ", finding.Violation.Message, Ink.Bold);
        page.Line("");
        Field(page, "Rule", finding.Rule.Statement);
        if (finding.Worst is { } worst && worst.Excess > finding.Violation.Measurement?.Excess)
            Field(page, "Worst seen", worst.ToString());
        if (finding.Counterexamples is not [var smallest, .. var others])
        {
            Field(page, "Case", "None. The master did this after other cases, and not again from a fresh start. Look for uninitialised or lasting state, real time or randomness.");
            return;
        }

        WriteCase(page, smallest);
        if (smallest.Trace.Samples.Length > 1)
        {
            Field(page, "Where", $"{smallest.Violation.Place}, at {smallest.Violation.From}");
            foreach (var (index, transaction) in Notation.Transactions(smallest.Trace).TakeLast(MostTransactions).Index())
                Field(page, index == 0 ? "Wire" : "", Abridged(transaction));
            page.Line("");
            TextWaveform.Draw(page, smallest.Trace, smallest.Violation, Decoding.Elements(smallest.Trace));
            page.Line("");
        }
        WriteFiles(page, smallest, options);
        foreach (var other in others)
        {
            page.Line("");
            Field(page, "Also", other.Violation.Message, Ink.Bold);
            WriteCase(page, other);
            WriteFiles(page, other, options);
        }
    }

    static string Label(string name) => $"  {name,-11}";

    static void Field(Page page, string name, string words, Ink ink = Ink.Plain) => page.Paragraph(Label(name), words, ink);

    static void WriteCase(Page page, Counterexample example)
    {
        foreach (var (index, paragraph) in Story.Of(example.Scenario).Concat(example.Thresholds.Select(Story.Of)).Index())
            Field(page, index == 0 ? "Case" : "", paragraph);
    }

    static void WriteFiles(Page page, Counterexample example, TextOptions options)
    {
        if (options.Saved?.GetValueOrDefault(example) is not { } files)
            return;
        page.Line((Label(options.ReplayCommand is null ? "Saved" : "Replay"), Ink.Faint), (options.ReplayCommand?.Invoke(files.Case) ?? files.Case, Ink.Plain));
        page.Line((Label("Waveform"), Ink.Faint), (files.Waveform, Ink.Plain));
    }

    static string Abridged(string transaction) => transaction.Split(' ') is { Length: > MostTokens } tokens
        ? string.Join(' ', [.. tokens[..(MostTokens / 2 - 1)], "...", .. tokens[^(MostTokens / 4)..]])
        : transaction;
}
