using System.Globalization;

namespace I2cConformance.Spec;

/// <summary>How the bus's terms are spelt in messages, files and command lines.</summary>
internal static class Words
{
    public static string Name(this Line line) => line == Line.Scl ? "SCL" : "SDA";

    public static string Name(this Role role) => role.ToString().ToLowerInvariant();

    public static string Name(this Severity severity) => severity.ToString().ToLowerInvariant();

    public static string Name(this Direction direction) => direction.ToString().ToLowerInvariant();

    public static string Name(this Mode mode) =>
        mode switch
        {
            Mode.FastPlus => "fast-plus",
            Mode.HighSpeed => "high-speed",
            Mode.HighSpeedLoaded => "high-speed-1.7",
            _ => mode.ToString().ToLowerInvariant(),
        };

    public static string Name(this Status status) =>
        status switch
        {
            Status.Ok => "success",
            Status.Nack => "a NACK",
            Status.Lost => "lost arbitration",
            Status.Timeout => "a time-out",
            _ => "an error",
        };

    /// <summary>
    /// Begins a sentence on the condition that ended a message, and leaves it open for where that was.
    /// </summary>
    public static string Describe(this Closing closing) =>
        closing switch
        {
            Closing.RepeatedStart => "SDA fell while SCL was high, which is a START,",
            Closing.Stop => "SDA rose while SCL was high, which is a STOP,",
            _ => "The master let go of SDA while SCL was high, as for a STOP,",
        };

    /// <summary>A count and its noun: <c>1 byte</c>, <c>2,000 bytes</c>.</summary>
    public static string Count(long count, string noun, string? plural = null)
    {
        var word = count == 1 ? noun : plural ?? $"{noun}s";
        return string.Create(CultureInfo.InvariantCulture, $"{count:N0} {word}");
    }

    /// <summary>To four digits: <c>12.5 MHz</c>.</summary>
    public static string Frequency(double hertz)
    {
        var (unit, prefix) = Math.Abs(hertz) switch
        {
            >= 999.95e6 => (1e9, "G"),
            >= 999.95e3 => (1e6, "M"),
            >= 999.95 => (1e3, "k"),
            _ => (1, ""),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{hertz / unit:G4} {prefix}Hz");
    }

    /// <summary>Enough of a user's word to recognise it in a message.</summary>
    internal static string Excerpt(string? text, int length = 40) =>
        text?.Length > length ? text[..length] + "..." : text ?? "";

    /// <summary>Bytes in hexadecimal, a space between them.</summary>
    public static string Hex(IEnumerable<byte> bytes) => string.Join(' ', bytes.Select(value => $"{value:X2}"));
}
