using System.Globalization;

namespace I2cConformance.Spec;

/// <summary>
/// Reads a number with its unit, in any letter case and with a decimal point or comma. Each method gives null if the
/// text is not such a quantity.
/// </summary>
internal static class Quantities
{
    static readonly string[] RateUnits = ["hz", "s/s", "sa/s", "sps"];

    /// <summary><c>4MHz</c>, <c>12.5 MS/s</c>, <c>200k</c>. As in sigrok, <c>m</c> is mega too.</summary>
    public static double? Hertz(string text)
    {
        var (number, unit) = Split(text);
        var rateUnit = RateUnits.FirstOrDefault(name => unit.EndsWith(name, StringComparison.Ordinal), "");
        return unit[..^rateUnit.Length] switch
        {
            "" => number,
            "k" => number * 1e3,
            "m" => number * 1e6,
            "g" => number * 1e9,
            _ => null,
        };
    }

    /// <summary><c>3.3V</c>, <c>1800 mV</c>, <c>5</c>.</summary>
    public static double? Volts(string text)
    {
        var (number, unit) = Split(text);
        return unit switch
        {
            "" or "v" => number,
            "mv" => number * 1e-3,
            _ => null,
        };
    }

    /// <summary><c>100pF</c>, <c>0.4 nF</c>. A bare number is in picofarads.</summary>
    public static double? Farads(string text)
    {
        var (number, unit) = Split(text);
        return unit switch
        {
            "" or "p" or "pf" => number * 1e-12,
            "n" or "nf" => number * 1e-9,
            _ => null,
        };
    }

    /// <summary><c>4.7k</c>, <c>2200 ohm</c>.</summary>
    public static double? Ohms(string text)
    {
        var (number, unit) = Split(text);
        var prefix = unit.Replace("ohm", "", StringComparison.Ordinal).TrimEnd('s', 'ω', 'Ω', ' ');
        return prefix switch
        {
            "" => number,
            "k" => number * 1e3,
            _ => null,
        };
    }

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

    /// <summary>Parts the number from its unit, which comes back in lower case.</summary>
    public static (double? Number, string Unit) Split(string text)
    {
        const NumberStyles style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var plain = text.Trim().ToLowerInvariant();
        var numberLength = plain.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var digits = plain[..numberLength].Replace(',', '.');
        var unit = plain[numberLength..].Trim();
        var isNumber = double.TryParse(digits, style, CultureInfo.InvariantCulture, out var number);
        return (isNumber && double.IsFinite(number) ? number : null, unit);
    }
}
