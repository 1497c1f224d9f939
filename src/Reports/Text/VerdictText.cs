namespace I2cConformance.Reports;

/// <summary>The last lines of a report.</summary>
internal static class VerdictText
{
    public static void Write(Page page, Conclusion conclusion, string tally) =>
        page.Line(Word(conclusion), ($"  {tally}", Ink.Plain));

    public static void WriteStale(Page page, ValueList<Acceptance> stale)
    {
        foreach (var acceptance in stale)
            page.Topic("Stale", Stale(acceptance));
    }

    /// <param name="conclusion">The verdict.</param>
    /// <param name="findings">The severity of each, or null for one that is accepted.</param>
    /// <param name="judged">What they were found in.</param>
    public static string Tally(Conclusion conclusion, List<Severity?> findings, string judged)
    {
        var (errors, warnings) = (
            Words.Count(findings.Count(severity => severity == Severity.Error), "error"),
            Words.Count(findings.Count(severity => severity == Severity.Warning), "warning")
        );
        return conclusion == Conclusion.Inconclusive ? $"no clock could be judged in {judged}"
            : findings.Count(severity => severity is null) is > 0 and var accepted
                ? $"{errors}, {warnings} and {accepted} accepted in {judged}"
            : $"{errors} and {warnings} in {judged}";
    }

    public static string Stale(Acceptance acceptance) =>
        $"{acceptance.Rule}{(acceptance.Kinds.Count == 0 ? "" : $" of kind {FindingText.Quoted(acceptance.Kinds)}")} is accepted, but no longer occurs. If it is mended, remove the acceptance.";

    public static (string Words, Ink Ink) Word(Conclusion conclusion) =>
        conclusion switch
        {
            Conclusion.Pass => ("PASS", Ink.Green),
            Conclusion.Fail => ("FAIL", Ink.Red),
            _ => ("INCONCLUSIVE", Ink.Yellow),
        };
}
