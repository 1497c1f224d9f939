using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// The time between two edges, ready to be held against a limit. Where edges take time, it runs from the end of one to
/// the beginning of the next, as in figure 38 of UM10204.
/// </summary>
/// <param name="What">Words that the length completes: "SCL was low for".</param>
/// <param name="From">The first edge.</param>
/// <param name="To">The second edge.</param>
/// <param name="Resolution">How far the true length may be from the measured one.</param>
public readonly record struct Interval(string What, Time From, Time To, Time Resolution)
{
    /// <summary>The measured length.</summary>
    public Time Length => To - From;

    /// <summary>Holds the interval to a minimum. Within the resolution of the limit, that is undecidable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict AtLeast(Time limit)
    {
        if (Length - Resolution >= limit)
            return Verdict.Held;
        if (Length + Resolution >= limit)
            return Verdict.Undecidable;
        return Verdict.Broken(What, From, To, Resolution, limit);
    }

    /// <summary>Holds the interval to a maximum. Within the resolution of the limit, that is undecidable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict AtMost(Time limit)
    {
        if (Length + Resolution <= limit)
            return Verdict.Held;
        if (Length - Resolution <= limit)
            return Verdict.Undecidable;
        return Verdict.Broken(What, From, To, Resolution, limit);
    }
}

/// <summary>An interval and the limit that it broke.</summary>
/// <param name="Interval">What was measured.</param>
/// <param name="Required">The minimum or maximum.</param>
public sealed record Measurement(Interval Interval, Time Required)
{
    /// <summary>The interval's length.</summary>
    public Time Measured => Interval.Length;

    /// <summary>The limit is a minimum, and not a maximum.</summary>
    public bool IsTooShort => Measured < Required;

    /// <summary>How far past the limit the interval is.</summary>
    public Time Excess => IsTooShort ? Required - Measured : Measured - Required;

    /// <summary>A sentence: <c>SCL was low for 4 µs; at least 4.7 µs is required.</c></summary>
    public override string ToString() =>
        IsTooShort
            ? $"{Interval.What} {Measured}; at least {Required} is required."
            : $"{Interval.What} {Measured}; at most {Required} is allowed.";
}
