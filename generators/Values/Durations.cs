namespace I2cConformance.Generators;

/// <summary>
/// The durations that cases use. They lie on a grid of whole nanoseconds with four significant digits, so that they
/// read well in a report.
/// </summary>
internal static class Durations
{
    const int SignificantDigits = 4;

    /// <summary>How many steps of one size the grid has before its steps grow tenfold.</summary>
    const int StepsOfOneSize = 10_000;

    /// <summary>1, 2, 5, 10, 20 ... nanoseconds, up to the longest duration of a case.</summary>
    public static ValueList<Time> Ladder { get; } =
    [
        .. from power in Enumerable.Range(0, 11)
        from step in new[] { 1, 2, 5 }
        let time = Time.Ns(step * (long)Math.Pow(10, power))
        where time <= CaseFile.MaxDuration
        select time,
    ];

    /// <summary>The widest spike that a slave must ignore.</summary>
    public static Time WidestSpike => Pace.SpikeLimit - Time.Ns(1);

    /// <summary>The slowest fall of SCL that a slave must bridge.</summary>
    public static Time SlowestFall => Pace.InternalHold - Time.Ns(1);

    /// <summary>The nearest duration on the grid, and at least a nanosecond.</summary>
    public static Time OnGrid(Time time) => Time.Ns(Math.Max(1, time.Nanoseconds)).Rounded(SignificantDigits);

    /// <summary>The next shorter duration on the grid.</summary>
    public static Time Before(Time time)
    {
        var step = Time.Ns(1);
        while (time > step * StepsOfOneSize)
            step *= 10;
        return time - step;
    }

    /// <summary>How far apart two durations are, whichever is the longer.</summary>
    public static Time Distance(Time first, Time second) => Time.Max(first - second, second - first);
}
