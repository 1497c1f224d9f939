namespace I2cConformance.Spec;

/// <summary>A line that rises along the RC curve (UM10204 7.1). Quantities are in ohms, farads and volts.</summary>
internal static class PullUp
{
    /// <summary>The time constants that a line takes from 30 % to 70 % of the supply.</summary>
    static readonly double TimeConstantsPerRise = Math.Log(7.0 / 3);

    /// <summary>tr.</summary>
    public static Time RiseTime(double resistance, double capacitance) =>
        Time.Ns((long)Math.Round(TimeConstantsPerRise * resistance * capacitance * 1e9));

    /// <summary>How long after its release a line with this rise time reaches a share of the supply.</summary>
    public static Time TimeTo(int percent, Time riseTime)
    {
        var timeConstants = -Math.Log(1 - percent / 100.0);
        return Time.Ns((long)Math.Round(timeConstants / TimeConstantsPerRise * riseTime.Nanoseconds));
    }

    /// <summary>With any more, the line rises too slowly.</summary>
    public static double MostResistance(Mode mode, double capacitance)
    {
        var seconds = Limits.Of(mode).Rise.Picoseconds / 1e12;
        return seconds / (TimeConstantsPerRise * capacitance);
    }

    /// <summary>
    /// With any less, a device cannot pull the line down to VOL with the current that it has to sink.
    /// </summary>
    public static double LeastResistance(Mode mode, double supply)
    {
        // Up to 2 V, VOL is a fifth of the supply, at 2 mA. Above that it is 0.4 V.
        if (supply <= 2)
            return 0.8 * supply / 2e-3;
        var sinkCurrent = mode == Mode.FastPlus ? 20e-3 : 3e-3;
        return (supply - 0.4) / sinkCurrent;
    }

    public static double MostCapacitance(Mode mode) =>
        mode switch
        {
            Mode.FastPlus => 550e-12,
            Mode.HighSpeed => 100e-12,
            _ => 400e-12,
        };
}
