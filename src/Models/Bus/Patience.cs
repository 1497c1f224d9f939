namespace I2cConformance.Models;

/// <summary>
/// How long a master is borne with. The search runs with little patience, and each finding is then confirmed with a
/// lot, so the search's short cuts can cost a finding its confirmation but can never cause a false alarm.
/// </summary>
/// <param name="WaitCalls">The most pin and clock calls between two edges of SCL.</param>
/// <param name="Changes">The most line changes in one call, beyond those that its bytes need.</param>
/// <param name="Stall">The most processor time without a pin or clock call.</param>
/// <param name="IsExact">False lets long stretches be hurried through, or cut short after <paramref name="WaitCalls"/>.</param>
internal sealed record Patience(long WaitCalls, int Changes, TimeSpan Stall, bool IsExact)
{
    /// <summary>For a master that was seen never to give up. It is still enough to wrap a 16-bit counter.</summary>
    public const long WaitCallsWithNoTimeout = 150_000;

    // Enough for a time-out that counts to a million, or to 2^20.
    public static Patience Quick { get; } = new(1_200_000, 10_000, TimeSpan.FromMilliseconds(40), IsExact: false);

    public static Patience Full { get; } = new(40_000_000, 3_000_000, TimeSpan.FromSeconds(1), IsExact: true);

    /// <summary>Raised so that a master known to need this much effort is not cut off.</summary>
    public Patience Covering(Effort effort) =>
        this with
        {
            WaitCalls = Math.Clamp(effort.WaitCalls * 2, WaitCalls, Full.WaitCalls),
            Changes = Math.Clamp(effort.Changes * 2, Changes, Full.Changes),
        };
}

/// <summary>What a case cost, in counts that do not depend on the machine.</summary>
/// <param name="Calls">All pin and clock calls.</param>
/// <param name="WaitCalls">The most of them between two edges of SCL.</param>
/// <param name="Changes">The most line changes in one call.</param>
internal readonly record struct Effort(long Calls, long WaitCalls, int Changes)
{
    /// <summary>Those calls that were edges of an HDL design's clock.</summary>
    public long Edges { get; init; }
}

/// <summary>The outcome of one case.</summary>
internal sealed record Run(Trace Trace, Effort Effort)
{
    /// <summary>It took a watchdog, a new process or the unwinding of a full stack to get past it, which costs far more than its calls.</summary>
    public bool WasForced { get; init; }
}
