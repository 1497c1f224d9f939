namespace I2cConformance.Captures;

/// <summary>What came of checking several files.</summary>
/// <param name="Reports">For those that could be read.</param>
/// <param name="Refusals">Why each of the others could not.</param>
internal sealed record CaptureBatch(ValueList<CaptureReport> Reports, ValueList<string> Refusals)
{
    public Policy Policy { get; init; } = new();

    /// <summary>What the policy accepts, and no capture shows.</summary>
    public ValueList<Acceptance> Stale =>
        Reports.Any(report => report.Clocks > 0)
            ? Policy.Stale([
                .. Reports.SelectMany(report => report.Findings).Select(finding => finding.First.Violation.Fault),
            ])
            : [];

    /// <summary>It is a pass only if every file passed.</summary>
    public Conclusion Conclusion =>
        Reports.Any(report => report.Conclusion == Conclusion.Fail) ? Conclusion.Fail
        : Refusals.Count == 0 && Reports.All(report => report.Conclusion == Conclusion.Pass) ? Conclusion.Pass
        : Conclusion.Inconclusive;
}
