using System.Globalization;
using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>A duration, or an instant counted from the start of a trace, in whole picoseconds.</summary>
public readonly record struct Time(long Picoseconds) : IComparable<Time>
{
    public static Time Zero => default;

    /// <summary>Later than every other time. It must not be added to.</summary>
    public static Time Forever => new(long.MaxValue);

    public static Time Ns(long nanoseconds) => new(checked(nanoseconds * 1_000));

    public static Time Us(long microseconds) => new(checked(microseconds * 1_000_000));

    public static Time Ms(long milliseconds) => new(checked(milliseconds * 1_000_000_000));

    public static Time Seconds(long seconds) => new(checked(seconds * 1_000_000_000_000));

    /// <summary>Whole nanoseconds, rounded down.</summary>
    public long Nanoseconds => Picoseconds / 1_000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time Min(Time a, Time b) => a < b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time Max(Time a, Time b) => a > b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time operator +(Time a, Time b) => new(a.Picoseconds + b.Picoseconds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Time operator -(Time a, Time b) => new(a.Picoseconds - b.Picoseconds);

    public static Time operator *(Time time, long factor) => new(time.Picoseconds * factor);

    public static Time operator /(Time time, long divisor) => new(time.Picoseconds / divisor);

    public static bool operator <(Time a, Time b) => a.Picoseconds < b.Picoseconds;

    public static bool operator >(Time a, Time b) => a.Picoseconds > b.Picoseconds;

    public static bool operator <=(Time a, Time b) => a.Picoseconds <= b.Picoseconds;

    public static bool operator >=(Time a, Time b) => a.Picoseconds >= b.Picoseconds;

    public int CompareTo(Time other) => Picoseconds.CompareTo(other.Picoseconds);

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

    /// <summary>Reads a number and a unit, such as <c>4.7us</c> or <c>25 ms</c>. Null if the text is neither that nor in range.</summary>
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
        return
            unit > 0
            && decimal.TryParse(number, style, CultureInfo.InvariantCulture, out var value)
            && value < long.MaxValue / unit
            && decimal.IsInteger(value * unit)
            ? new Time((long)(value * unit))
            : null;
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
