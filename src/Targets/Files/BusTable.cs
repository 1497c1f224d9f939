using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Reads the <c>[bus]</c> table: a master's own pull-ups.</summary>
internal static class BusTable
{
    public static readonly string[] Keys = ["resistance", "capacitance", "supply"];

    public static Time RiseTime(TomlTable bus) => PullUp.RiseTime(Resistance(bus), Capacitance(bus));

    public static IEnumerable<string> Notes(TomlTable bus, Mode mode)
    {
        if (RiseTime(bus) > Limits.Of(mode).Rise)
            yield return $"The bus rises in {RiseTime(bus)}, and the mode allows {Limits.Of(mode).Rise}. Use at most {PullUp.MostResistance(mode, Capacitance(bus)):0} Ω.";
        if (
            bus["supply"] is { } supply
            && PullUp.LeastResistance(mode, Read(supply, Quantities.Volts, 0.1, 100, "3.3V")) is var least
            && Resistance(bus) < least
        )
            yield return $"A device need not be able to pull the bus low. Use at least {least:0} Ω.";
        if (Capacitance(bus) > PullUp.MostCapacitance(mode) * 1.000_001)
            yield return $"The mode allows at most {PullUp.MostCapacitance(mode) * 1e12:0} pF.";
    }

    static double Resistance(TomlTable bus) => Read(bus.Required("resistance"), Quantities.Ohms, 10, 1e6, "4.7k");

    static double Capacitance(TomlTable bus) =>
        Read(bus.Required("capacitance"), Quantities.Farads, 1e-12, 1e-8, "100pF");

    static double Read(TomlEntry entry, Func<string, double?> parse, double least, double most, string example) =>
        parse(
            entry.Value switch
            {
                IntegerValueSyntax whole => $"{whole.Value}",
                FloatValueSyntax real => $"{real.Value}",
                _ => entry.Text,
            }
        )
            is { } value
        && value >= least
        && value <= most
            ? value
            : throw entry.Expected($"a plausible value, like \"{example}\"");
}
