using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>Turns a count of equal ticks into a time, rounded down, with no error that grows with the count.</summary>
/// <param name="WholePicoseconds">The whole part of a tick's length.</param>
/// <param name="Fraction">The rest of its length, in units of 2^-64 ps.</param>
/// <param name="MostTicks">The highest count that is within <see cref="CaptureTime.Latest"/>.</param>
internal readonly record struct TickScale(long WholePicoseconds, ulong Fraction, long MostTicks)
{
    /// <summary>A parser can add one more digit to such a count without overflow.</summary>
    const long HighestSafeCount = long.MaxValue / 16;

    public static TickScale Of(decimal picoseconds)
    {
        var mostTicks = Math.Min(CaptureTime.Latest.Picoseconds / picoseconds, HighestSafeCount);
        return new((long)picoseconds, FractionRoundedUp(picoseconds % 1), (long)mostTicks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Time TimeOf(long ticks) => new(ticks * WholePicoseconds + (Fraction == 0 ? 0 : CarriedBy(ticks, Fraction)));

    /// <summary>The whole picoseconds that the fractions of so many ticks add up to.</summary>
    static long CarriedBy(long ticks, ulong fraction) => (long)Math.BigMul((ulong)ticks, fraction, out _);

    /// <summary>It is rounded up so that three thirds, say, make a whole picosecond and not just under one.</summary>
    static ulong FractionRoundedUp(decimal fraction)
    {
        if (fraction == 0)
            return 0;
        return (ulong)Math.Min(Math.Ceiling(fraction * ulong.MaxValue), ulong.MaxValue - 1) + 1;
    }
}
