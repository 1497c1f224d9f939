namespace I2cConformance.Captures;

/// <summary>Infers a sample rate from the times of edges. A rate that is too low only leaves more undecided.</summary>
internal static class SampleGrid
{
    static readonly double[] Leads =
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

    /// <summary>The slowest of the usual rates, from 10 kHz to 1 GHz, that every edge is on.</summary>
    public static Timebase.Sampled Of(List<Time> edges)
    {
        // Exports round their times to a nanosecond, or to what a double holds.
        var rounding = edges.TrueForAll(edge => edge.Picoseconds % 1_000 == 0)
            ? Time.Ns(1)
            : new Time(2) + new Time(Math.Abs(edges[^1].Picoseconds) >> 51);
        var gaps = edges.Zip(edges.Skip(1), (from, to) => (double)(to - from).Picoseconds).ToList();
        foreach (
            var hertz in Enumerable
                .Range(4, 5)
                .SelectMany(power => Leads, (power, lead) => Math.Round(lead * Math.Pow(10, power)))
        )
        {
            var period = 1e12 / hertz;
            var slack = period % 1_000 == 0 && rounding == Time.Ns(1) ? Time.Zero : rounding;
            if (
                gaps.TrueForAll(gap => Math.Abs(Math.IEEERemainder(gap, period)) <= slack.Picoseconds)
                && slack.Picoseconds * 4 < period
            )
                return new(hertz, gaps.TrueForAll(gap => gap % period == 0) ? Time.Zero : slack) { IsInferred = true };
        }
        return new(1e9) { IsInferred = true };
    }
}
