using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>Turns a count of equal steps into a time, rounded down, with no error that grows with the count.</summary>
/// <param name="Whole">The step's whole picoseconds.</param>
/// <param name="Fraction">The rest, in units of 2^-64.</param>
/// <param name="Most">The highest count that is within <see cref="Latest"/>.</param>
internal readonly record struct Ticks(long Whole, ulong Fraction, long Most)
{
    public const string TooLate = "a time is past the limit of 10 days.";

    /// <summary>Far enough from the largest time that sums and small multiples of intervals cannot overflow.</summary>
    public static Time Latest => Time.Seconds(10 * 86_400);

    public static Ticks Of(decimal picoseconds) =>
        new(
            (long)picoseconds,
            (ulong)Math.Min(Math.Ceiling(picoseconds % 1 * ulong.MaxValue), ulong.MaxValue - 1)
                + (picoseconds % 1 == 0 ? 0UL : 1),
            (long)Math.Min(Latest.Picoseconds / picoseconds, long.MaxValue / 16)
        );

    /// <summary>Null past the limit.</summary>
    public static Time? FromPicoseconds(double picoseconds) =>
        Math.Abs(picoseconds) <= Latest.Picoseconds ? new((long)Math.Round(picoseconds)) : null;

    public Time this[long count]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(count * Whole + (Fraction == 0 ? 0 : Carried(count, Fraction)));
    }

    static long Carried(long count, ulong fraction) => (long)Math.BigMul((ulong)count, fraction, out _);
}
