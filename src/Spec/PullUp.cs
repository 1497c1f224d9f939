namespace I2cConformance.Spec;

/// <summary>A line that rises along the RC curve (UM10204 7.1). Quantities are in ohms, farads and volts.</summary>
internal static class PullUp
{
    /// <summary>The time constants from 30 % to 70 % of the supply.</summary>
    static readonly double PerRise = Math.Log(7.0 / 3);

    /// <summary>tr.</summary>
    public static Time RiseTime(double resistance, double capacitance) =>
        Time.Ns((long)Math.Round(PerRise * resistance * capacitance * 1e9));

    /// <summary>How long after its release a line with this rise time reaches a share of the supply.</summary>
    public static Time TimeTo(int percent, Time riseTime) =>
        Time.Ns((long)Math.Round(-Math.Log(1 - percent / 100.0) / PerRise * riseTime.Nanoseconds));

    /// <summary>With any more, the line rises too slowly.</summary>
    public static double MostResistance(Mode mode, double capacitance) =>
        Limits.Of(mode).Rise.Picoseconds / 1e12 / (PerRise * capacitance);

    /// <summary>With any less, a device cannot pull the line low enough.</summary>
    public static double LeastResistance(Mode mode, double supply) =>
        supply > 2 ? (supply - 0.4) / (mode == Mode.FastPlus ? 20e-3 : 3e-3) : 0.8 * supply / 2e-3;

    public static double MostCapacitance(Mode mode) =>
        mode switch
        {
            Mode.FastPlus => 550e-12,
            Mode.HighSpeed => 100e-12,
            _ => 400e-12,
        };
}
