namespace I2cConformance.Captures;

/// <summary>One rule that a capture breaks.</summary>
/// <param name="Count">How many violations there are.</param>
/// <param name="First">The first violation.</param>
/// <param name="Worst">The one furthest past its limit, if that is not the first.</param>
internal sealed record CaptureFinding(long Count, Excerpt First, Excerpt? Worst)
{
    public Rule Rule => First.Violation.Rule;

    public Severity Severity => First.Violation.Fault.Severity;

    /// <summary>The policy's reason for accepting the fault. Null if it is not accepted.</summary>
    public string? AcceptedBecause { get; init; }

    public IEnumerable<Excerpt> Excerpts => Worst is null ? [First] : [First, Worst];
}
