using System.Globalization;
using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>A duration, or an instant counted from the start of a trace.</summary>
/// <param name="Picoseconds">The time in whole picoseconds, so that sums and comparisons are exact.</param>
public readonly record struct Time(long Picoseconds) : IComparable<Time>, IComparable
{
    /// <summary>No time at all, or the start of a trace.</summary>
    public static Time Zero => default;

    /// <summary>Later than every other time. It must not be added to.</summary>
    public static Time Forever => new(long.MaxValue);

    /// <summary>So many nanoseconds.</summary>
    public static Time Ns(long nanoseconds) => new(checked(nanoseconds * 1_000));

    /// <summary>So many microseconds.</summary>
    public static Time Us(long microseconds) => new(checked(microseconds * 1_000_000));

    /// <summary>So many milliseconds.</summary>
    public static Time Ms(long milliseconds) => new(checked(milliseconds * 1_000_000_000));

    /// <summary>So many seconds.</summary>
    public static Time Seconds(long seconds) => new(checked(seconds * 1_000_000_000_000));

    /// <summary>Whole nanoseconds, rounded down.</summary>
    public long Nanoseconds => Picoseconds / 1_000;

    /// <summary>The shorter or earlier of two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time Min(Time a, Time b) => a < b ? a : b;

    /// <summary>The longer or later of two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time Max(Time a, Time b) => a > b ? a : b;

    /// <summary>The sum of two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time operator +(Time a, Time b) => new(a.Picoseconds + b.Picoseconds);

    /// <summary>The difference of two times, which may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time operator -(Time a, Time b) => new(a.Picoseconds - b.Picoseconds);

    /// <summary>A multiple of a time.</summary>
    public static Time operator *(Time time, long factor) => new(time.Picoseconds * factor);

    /// <summary>A fraction of a time, rounded towards zero.</summary>
    public static Time operator /(Time time, long divisor) => new(time.Picoseconds / divisor);

    /// <summary>Whether the first is shorter or earlier.</summary>
    public static bool operator <(Time a, Time b) => a.Picoseconds < b.Picoseconds;

    /// <summary>Whether the first is longer or later.</summary>
    public static bool operator >(Time a, Time b) => a.Picoseconds > b.Picoseconds;

    /// <summary>Whether the first is no longer or later.</summary>
    public static bool operator <=(Time a, Time b) => a.Picoseconds <= b.Picoseconds;

    /// <summary>Whether the first is no shorter or earlier.</summary>
    public static bool operator >=(Time a, Time b) => a.Picoseconds >= b.Picoseconds;

    /// <inheritdoc/>
    public int CompareTo(Time other) => Picoseconds.CompareTo(other.Picoseconds);

    // F# needs this one for its comparison operators.
    int IComparable.CompareTo(object? obj) =>
        obj switch
        {
            null => 1,
            Time other => CompareTo(other),
            _ => throw new ArgumentException("A time can be compared only with a time.", nameof(obj)),
        };

    /// <summary>The nearest time with no more than this many significant digits.</summary>
    public Time Rounded(int digits)
    {
        if (Picoseconds < 0)
            return Zero - (Zero - this).Rounded(digits);
        long step = 1;
        for (var excess = Picoseconds / (long)Math.Pow(10, digits); excess > 0; excess /= 10)
            step *= 10;
        return new((Picoseconds + step / 2) / step * step);
    }

    /// <summary>The exact value for people to read: <c>4.7 µs</c>.</summary>
    public override string ToString() => Format(" ").Replace('u', 'µ');

    /// <summary>The exact value as files and command lines spell it: <c>4.7us</c>.</summary>
    public string ToLiteral() => Format("");

    /// <summary>Reads a number and a unit, such as <c>4.7us</c> or <c>25 ms</c>.</summary>
    /// <returns>Null for any other text, and for a time that is too long or not whole picoseconds.</returns>
    public static Time? Parse(string text)
    {
        var plain = text.Trim().ToLowerInvariant().Replace('µ', 'u').Replace('μ', 'u');
        var number = plain.TrimEnd('m', 'u', 'n', 'p', 's');
        var unit = plain[number.Length..] switch
        {
            "s" => 1_000_000_000_000,
            "ms" => 1_000_000_000,
            "us" => 1_000_000,
            "ns" => 1_000,
            "ps" => 1,
            _ => 0,
        };
        const NumberStyles style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        if (unit == 0 || !decimal.TryParse(number, style, CultureInfo.InvariantCulture, out var value))
            return null;
        var fits = value < long.MaxValue / unit && decimal.IsInteger(value * unit);
        return fits ? new Time((long)(value * unit)) : null;
    }

    string Format(string gap)
    {
        var (name, unit) = Math.Abs(Picoseconds) switch
        {
            >= 1_000_000_000_000 => ("s", 1_000_000_000_000),
            >= 1_000_000_000 => ("ms", 1_000_000_000),
            >= 1_000_000 => ("us", 1_000_000),
            >= 1_000 or 0 => ("ns", 1_000),
            _ => ("ps", 1),
        };
        return ((decimal)Picoseconds / unit).ToString("0.############", CultureInfo.InvariantCulture) + gap + name;
    }
}
