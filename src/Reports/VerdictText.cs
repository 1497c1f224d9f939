namespace I2cConformance.Reports;

/// <summary>The last line of a report.</summary>
internal static class VerdictText
{
    /// <param name="page">Where to write.</param>
    /// <param name="conclusion">The verdict.</param>
    /// <param name="findings">The severity of each.</param>
    /// <param name="judged">What they were found in.</param>
    public static void Write(Page page, Conclusion conclusion, IEnumerable<Severity> findings, string judged)
    {
        string Count(Severity severity) => Words.Count(findings.Count(found => found == severity), severity.Name());
        page.Line(
            conclusion switch { Conclusion.Pass => ("PASS", Ink.Green), Conclusion.Fail => ("FAIL", Ink.Red), _ => ("INCONCLUSIVE", Ink.Yellow) },
            (conclusion == Conclusion.Inconclusive ? $"  no clock could be judged in {judged}" : $"  {Count(Severity.Error)} and {Count(Severity.Warning)} in {judged}", Ink.Plain));
    }
}
