using static I2cConformance.Reports.StyledText;

namespace I2cConformance.Reports;

/// <summary>The last lines of a report: any stale acceptances, and the verdict.</summary>
internal static class VerdictText
{
    public static void Write(TextPage page, Conclusion conclusion, string summary) =>
        page.Line(Word(conclusion), Plain($"  {summary}"));

    public static StyledText Word(Conclusion conclusion) =>
        conclusion switch
        {
            Conclusion.Pass => Green("PASS"),
            Conclusion.Fail => Red("FAIL"),
            _ => Yellow("INCONCLUSIVE"),
        };

    /// <summary>Counts the findings, for the line of the verdict.</summary>
    /// <param name="conclusion">The verdict.</param>
    /// <param name="findings">The status of each finding.</param>
    /// <param name="judged">What they were found in, such as "300 cases".</param>
    public static string Summary(Conclusion conclusion, List<FindingStatus> findings, string judged)
    {
        if (conclusion == Conclusion.Inconclusive)
            return $"no clock could be judged in {judged}";
        var errors = Words.Count(findings.Count(status => status == FindingStatus.Error), "error");
        var warnings = Words.Count(findings.Count(status => status == FindingStatus.Warning), "warning");
        var accepted = findings.Count(status => status == FindingStatus.Accepted);
        return accepted > 0
            ? $"{errors}, {warnings} and {accepted} accepted in {judged}"
            : $"{errors} and {warnings} in {judged}";
    }

    public static void WriteStale(TextPage page, ValueList<Acceptance> stale)
    {
        foreach (var acceptance in stale)
            page.Topic("Stale", DescribeStale(acceptance));
    }

    /// <summary>Tells the user that their policy accepts a fault that no longer occurs.</summary>
    public static string DescribeStale(Acceptance acceptance)
    {
        var fault = acceptance.Rule;
        if (acceptance.Kinds.Count > 0)
            fault += $" of kind {FindingText.QuotedKinds(acceptance.Kinds)}";
        return $"{fault} is accepted, but no longer occurs. If it is mended, remove the acceptance.";
    }
}
