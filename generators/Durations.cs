namespace I2cConformance.Generators;

/// <summary>The durations that scenarios use: whole nanoseconds with four significant digits, which read well.</summary>
internal static class Durations
{
    /// <summary>1, 2, 5, 10, 20 ... nanoseconds, up to the longest duration of a case.</summary>
    public static ValueList<Time> Ladder { get; } =
    [
        .. from power in Enumerable.Range(0, 11)
        from step in new[] { 1, 2, 5 }
        let time = Time.Ns(step * (long)Math.Pow(10, power))
        where time <= CaseFile.MaxDuration
        select time,
    ];

    public static Time OnGrid(Time time) => Time.Ns(Math.Max(1, time.Nanoseconds)).Rounded(4);

    /// <summary>The next duration down.</summary>
    public static Time Before(Time time)
    {
        var step = Time.Ns(1);
        while (time > step * 10_000)
            step *= 10;
        return time - step;
    }
}
