using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>The time between two edges, ready to be held against a limit.</summary>
/// <param name="What">Words that the length completes: "SCL was low for".</param>
/// <param name="From">The first edge.</param>
/// <param name="To">The second edge.</param>
/// <param name="Resolution">How far the true length may be from the measured one.</param>
public readonly record struct Interval(string What, Time From, Time To, Time Resolution)
{
    public Time Length => To - From;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict AtLeast(Time limit) =>
        Length - Resolution >= limit ? Verdict.Held
        : Length + Resolution >= limit ? Verdict.Undecidable
        : Verdict.Broken(What, From, To, Resolution, limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict AtMost(Time limit) =>
        Length + Resolution <= limit ? Verdict.Held
        : Length - Resolution <= limit ? Verdict.Undecidable
        : Verdict.Broken(What, From, To, Resolution, limit);
}

/// <summary>An interval and the limit that it broke.</summary>
public sealed record Measurement(Interval Interval, Time Required)
{
    public Time Measured => Interval.Length;

    public bool IsTooShort => Measured < Required;

    /// <summary>How far past the limit the interval is.</summary>
    public Time Excess => IsTooShort ? Required - Measured : Measured - Required;

    public override string ToString() =>
        $"{Interval.What} {Measured}; {(IsTooShort ? $"at least {Required} is required" : $"at most {Required} is allowed")}.";
}
