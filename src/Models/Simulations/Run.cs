namespace I2cConformance.Models;

/// <summary>The outcome of one case: what happened, and what it cost.</summary>
internal sealed record Run(Trace Trace, Effort Effort)
{
    /// <summary>
    /// Whether it took a watchdog, a new process or the unwinding of a full stack to end the case. Each of those costs
    /// far more than <see cref="Effort"/> shows.
    /// </summary>
    public bool WasForced { get; init; }
}

/// <summary>What a case cost, in counts that do not depend on the machine.</summary>
/// <param name="Calls">All pin and clock calls.</param>
/// <param name="WaitCalls">The most of them between two edges of SCL.</param>
/// <param name="Changes">The most line changes in one call into the target.</param>
internal readonly record struct Effort(long Calls, long WaitCalls, int Changes)
{
    /// <summary>How many of the calls were edges of an HDL design's clock.</summary>
    public long ClockEdges { get; init; }
}
