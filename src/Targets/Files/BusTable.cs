using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Reads the <c>[bus]</c> table, which describes the pull-ups and the load of a master's own board.</summary>
internal static class BusTable
{
    const double PicofaradsPerFarad = 1e12;

    /// <summary>Keeps rounding from putting a capacitance that is exactly at its limit above it.</summary>
    const double RoundingAllowance = 1.000_001;

    public static readonly string[] Keys = ["resistance", "capacitance", "supply"];

    public static Time RiseTime(TomlTable bus) => PullUp.RiseTime(Resistance(bus), Capacitance(bus));

    /// <summary>A sentence for each way in which the bus is outside what the mode allows.</summary>
    public static IEnumerable<string> Notes(TomlTable bus, Mode mode)
    {
        string?[] notes = [SlowRiseNote(bus, mode), StrongPullUpNote(bus, mode), HeavyLoadNote(bus, mode)];
        return notes.OfType<string>();
    }

    static string? SlowRiseNote(TomlTable bus, Mode mode)
    {
        var rise = RiseTime(bus);
        var allowed = Limits.Of(mode).Rise;
        if (rise <= allowed)
            return null;
        var most = PullUp.MostResistance(mode, Capacitance(bus));
        return $"The bus rises in {rise}, and the mode allows {allowed}. Use at most {most:0} Ω.";
    }

    static string? StrongPullUpNote(TomlTable bus, Mode mode)
    {
        if (bus["supply"] is not { } supply)
            return null;
        var volts = ReadQuantity(supply, Quantities.Volts, least: 0.1, most: 100, example: "3.3V");
        var least = PullUp.LeastResistance(mode, volts);
        return Resistance(bus) < least
            ? $"A device need not be able to pull the bus low. Use at least {least:0} Ω."
            : null;
    }

    static string? HeavyLoadNote(TomlTable bus, Mode mode)
    {
        var most = PullUp.MostCapacitance(mode);
        return Capacitance(bus) > most * RoundingAllowance
            ? $"The mode allows at most {most * PicofaradsPerFarad:0} pF."
            : null;
    }

    static double Resistance(TomlTable bus) =>
        ReadQuantity(bus.Required("resistance"), Quantities.Ohms, least: 10, most: 1e6, example: "4.7k");

    static double Capacitance(TomlTable bus) =>
        ReadQuantity(bus.Required("capacitance"), Quantities.Farads, least: 1e-12, most: 1e-8, example: "100pF");

    static double ReadQuantity(TomlEntry entry, Func<string, double?> parse, double least, double most, string example)
    {
        var text = entry.Value switch
        {
            IntegerValueSyntax whole => $"{whole.Value}",
            FloatValueSyntax real => $"{real.Value}",
            _ => entry.Text,
        };
        if (parse(text) is { } value && value >= least && value <= most)
            return value;
        throw entry.Expected($"a plausible value, like \"{example}\"");
    }
}
