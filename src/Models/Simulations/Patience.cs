namespace I2cConformance.Models;

/// <summary>
/// How much a target may do before it is taken to have hung. The search runs with little patience, and each finding is
/// then confirmed with a lot. So the search's short cuts can cost a finding its confirmation, but can never cause a
/// false alarm.
/// </summary>
/// <param name="WaitCalls">The most pin and clock calls between two edges of SCL.</param>
/// <param name="Changes">The most line changes in one call, beyond those that its bytes need.</param>
/// <param name="Stall">The most processor time without a pin or clock call.</param>
/// <param name="IsExact">
/// False lets time be skipped in a long stretch, and the stretch be cut short after <paramref name="WaitCalls"/>.
/// </param>
internal sealed record Patience(long WaitCalls, int Changes, TimeSpan Stall, bool IsExact)
{
    /// <summary>For a master that was seen never to give up. It is still enough to wrap a 16-bit counter.</summary>
    public const long WaitCallsWithNoTimeout = 150_000;

    /// <summary>For the search. It is enough for a time-out that counts to a million, or to 2^20.</summary>
    public static Patience Quick { get; } =
        new(WaitCalls: 1_200_000, Changes: 10_000, Stall: TimeSpan.FromMilliseconds(40), IsExact: false);

    /// <summary>For confirming a finding.</summary>
    public static Patience Full { get; } =
        new(WaitCalls: 40_000_000, Changes: 3_000_000, Stall: TimeSpan.FromSeconds(1), IsExact: true);

    /// <summary>This patience, raised so that a target that is known to need some effort is not cut off.</summary>
    public Patience Covering(Effort effort) =>
        this with
        {
            WaitCalls = Math.Clamp(effort.WaitCalls * 2, WaitCalls, Full.WaitCalls),
            Changes = Math.Clamp(effort.Changes * 2, Changes, Full.Changes),
        };
}
