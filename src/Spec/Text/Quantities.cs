using System.Globalization;

namespace I2cConformance.Spec;

/// <summary>Reads a number with its unit, in any letter case and with a decimal point or comma. Null if the text is not one.</summary>
internal static class Quantities
{
    /// <summary><c>4MHz</c>, <c>12.5 MS/s</c>, <c>200k</c>. As in sigrok, <c>m</c> is mega too.</summary>
    public static double? Hertz(string text)
    {
        var (number, unit) = Split(text);
        var prefix = ((string[])["hz", "s/s", "sa/s", "sps"])
            .Where(name => unit.EndsWith(name, StringComparison.Ordinal))
            .Select(name => unit[..^name.Length])
            .FirstOrDefault(unit);
        return number
            * prefix switch
            {
                "" => 1,
                "k" => 1e3,
                "m" => 1e6,
                "g" => 1e9,
                _ => (double?)null,
            };
    }

    /// <summary><c>3.3V</c>, <c>1800 mV</c>, <c>5</c>.</summary>
    public static double? Volts(string text)
    {
        var (number, unit) = Split(text);
        return number
            * unit switch
            {
                "" or "v" => 1,
                "mv" => 1e-3,
                _ => (double?)null,
            };
    }

    /// <summary><c>100pF</c>, <c>0.4 nF</c>. A bare number is in picofarads.</summary>
    public static double? Farads(string text) =>
        Split(text) is var (number, unit)
            ? number
                * unit switch
                {
                    "" or "p" or "pf" => 1e-12,
                    "n" or "nf" => 1e-9,
                    _ => (double?)null,
                }
            : null;

    /// <summary><c>4.7k</c>, <c>2200 ohm</c>.</summary>
    public static double? Ohms(string text) =>
        Split(text) is var (number, unit)
            ? number
                * unit.Replace("ohm", "", StringComparison.Ordinal).TrimEnd('s', 'ω', 'Ω', ' ') switch
                {
                    "" => 1,
                    "k" => 1e3,
                    _ => (double?)null,
                }
            : null;

    /// <summary>How many picoseconds a unit of time is: <c>ns</c>, <c>microseconds</c>.</summary>
    public static double? PicosecondsIn(string unit) =>
        unit.ToLowerInvariant().Replace("seconds", "s", StringComparison.Ordinal) switch
        {
            "s" or "sec" or "second" => 1e12,
            "ms" or "millis" => 1e9,
            "us" or "µs" or "μs" or "micros" => 1e6,
            "ns" or "nanos" => 1e3,
            "ps" or "picos" => 1,
            "fs" or "femtos" => 1e-3,
            _ => null,
        };

    /// <summary>The unit comes back in lower case.</summary>
    public static (double? Number, string Unit) Split(string text)
    {
        var plain = text.Trim().ToLowerInvariant();
        var end = plain.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        const NumberStyles style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return (
            double.TryParse(plain[..end].Replace(',', '.'), style, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : null,
            plain[end..].Trim()
        );
    }
}
