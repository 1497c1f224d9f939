namespace I2cConformance.Captures;

/// <summary>
/// Infers a sample rate from the times of edges. It errs on the low side, since a rate that is too low only leaves
/// more undecidable.
/// </summary>
internal static class SampleGrid
{
    /// <summary>The rate that is assumed if no slower one fits, in hertz.</summary>
    const double FastestRate = 1e9;

    /// <summary>A time that was held in a double is good to about so many bits.</summary>
    const int BitsOfDouble = 51;

    static readonly double[] Decades = [1e4, 1e5, 1e6, 1e7, 1e8];

    /// <summary>The rates that analysers offer within a decade.</summary>
    static readonly double[] Factors =
    [
        1,
        1.2,
        1.25,
        1.5,
        1.5625,
        1.6,
        2,
        2.4,
        2.5,
        3,
        3.125,
        3.2,
        4,
        4.8,
        5,
        6,
        6.25,
        8,
        9.6,
    ];

    static Time Nanosecond => Time.Ns(1);

    /// <summary>The slowest of the usual rates, from 10 kHz to 1 GHz, on whose samples every edge lies.</summary>
    public static Timebase.Sampled Infer(List<Block<LevelChange>> blocks)
    {
        var edges = EdgeTimes(blocks);
        var rounding = RoundingOf(edges);
        var gaps = edges.Zip(edges.Skip(1), (from, to) => (double)(to - from).Picoseconds).ToList();
        var rates = Decades.SelectMany(decade => Factors.Select(factor => Math.Round(factor * decade)));
        var slowest = rates.Select(hertz => Fit(hertz, gaps, rounding)).FirstOrDefault(fit => fit is not null);
        return (slowest ?? new Timebase.Sampled(FastestRate)) with { IsInferred = true };
    }

    /// <summary>When a line rose or fell. A level that becomes known or unknown need not do so on a sample.</summary>
    static List<Time> EdgeTimes(List<Block<LevelChange>> blocks)
    {
        List<Time> times = [];
        var before = default(ChannelLevels);
        foreach (var change in blocks.SelectMany(block => block.Items.ToArray()))
        {
            var fell = before.High & change.Levels.Low;
            var rose = before.Low & change.Levels.High;
            if ((fell | rose) != 0)
                times.Add(change.At);
            before = change.Levels;
        }
        return times;
    }

    /// <summary>Exports round their times to a nanosecond, or to what a double holds.</summary>
    static Time RoundingOf(List<Time> edges)
    {
        if (edges.TrueForAll(edge => edge.Picoseconds % Nanosecond.Picoseconds == 0))
            return Nanosecond;
        var errorOfDouble = new Time(Math.Abs(edges[^1].Picoseconds) >> BitsOfDouble);
        return CaptureTime.Picosecond * 2 + errorOfDouble;
    }

    /// <summary>Null unless every gap, in picoseconds, is a whole number of periods to within the rounding.</summary>
    static Timebase.Sampled? Fit(double hertz, List<double> gaps, Time rounding)
    {
        var period = CaptureTime.PicosecondsPerSecond / hertz;
        var survivesRounding = rounding == Nanosecond && period % Nanosecond.Picoseconds == 0;
        var tolerance = survivesRounding ? Time.Zero : rounding;

        // With a tolerance of a quarter of the period, too many gaps would fit by chance.
        if (tolerance.Picoseconds * 4 >= period)
            return null;
        if (!gaps.TrueForAll(gap => Math.Abs(Math.IEEERemainder(gap, period)) <= tolerance.Picoseconds))
            return null;
        var fitsExactly = gaps.TrueForAll(gap => gap % period == 0);
        return new(hertz, Rounding: fitsExactly ? Time.Zero : tolerance);
    }
}
