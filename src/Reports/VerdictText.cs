namespace I2cConformance.Reports;

/// <summary>The last line of a report.</summary>
internal static class VerdictText
{
    /// <param name="page">Where to write.</param>
    /// <param name="conclusion">The verdict.</param>
    /// <param name="errors">How many findings are errors.</param>
    /// <param name="findings">How many there are in all.</param>
    /// <param name="judged">What they were found in.</param>
    public static void Write(Page page, Conclusion conclusion, int errors, int findings, string judged)
    {
        page.Line(
            Word(conclusion),
            (conclusion == Conclusion.Inconclusive ? $"  no clock could be judged in {judged}" : $"  {Words.Count(errors, "error")} and {Words.Count(findings - errors, "warning")} in {judged}", Ink.Plain));
    }

    public static (string, Ink) Word(Conclusion conclusion) =>
        conclusion switch { Conclusion.Pass => ("PASS", Ink.Green), Conclusion.Fail => ("FAIL", Ink.Red), _ => ("INCONCLUSIVE", Ink.Yellow) };
}
