namespace I2cConformance.Captures;

/// <summary>What came of checking several files.</summary>
/// <param name="Reports">A report for each file that could be read.</param>
/// <param name="Refusals">Why each of the others could not.</param>
internal sealed record CaptureResults(ValueList<CaptureReport> Reports, ValueList<string> Refusals)
{
    public Policy Policy { get; init; } = new();

    /// <summary>The faults that the policy accepts, and that no capture shows.</summary>
    public ValueList<Acceptance> Stale
    {
        get
        {
            if (!Reports.Any(report => report.Clocks > 0))
                return [];
            var findings = Reports.SelectMany(report => report.Findings);
            return Policy.Stale([.. findings.Select(finding => finding.First.Violation.Fault)]);
        }
    }

    /// <summary>It is a pass only if every file passed.</summary>
    public Conclusion Conclusion
    {
        get
        {
            if (Reports.Any(report => report.Conclusion == Conclusion.Fail))
                return Conclusion.Fail;
            var allPassed = Refusals.Count == 0 && Reports.All(report => report.Conclusion == Conclusion.Pass);
            return allPassed ? Conclusion.Pass : Conclusion.Inconclusive;
        }
    }
}
