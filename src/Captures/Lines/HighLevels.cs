namespace I2cConformance.Captures;

/// <summary>Finds the voltage at which each channel rests when high. With a pull-up, that is the supply.</summary>
internal static class HighLevels
{
    /// <summary>Below this a channel is taken for ground and noise. Oscilloscopes mark a sample out of range with a huge value.</summary>
    const float Least = 0.4f,
        Most = 1e6f;

    /// <summary>Bins are the top bits of a float, so each is under 1 % wide, whatever the scale.</summary>
    const int Shift = 16;

    /// <summary>So few of the highest samples may be a spike.</summary>
    const int Outliers = 4;

    /// <summary>NaN for a channel that is never high.</summary>
    public static double[] Of(IEnumerable<Block<Reading>> readings, int channels)
    {
        var bins = Enumerable.Range(0, channels).Select(_ => new (long Count, double Sum)[Bin(Most) + 1]).ToArray();
        foreach (var block in readings)
        foreach (var reading in block.Items)
            if (reading.Volts is >= Least and <= Most)
            {
                ref var bin = ref bins[reading.Channel][Bin(reading.Volts)];
                bin = (bin.Count + 1, bin.Sum + reading.Volts);
            }
        return Array.ConvertAll(bins, counts =>
            Of([.. counts.Where(bin => bin.Count > 0).Select(bin => (bin.Sum / bin.Count, bin.Count))])
        );
    }

    static int Bin(float volts) =>
        BitConverter.SingleToInt32Bits(volts) - BitConverter.SingleToInt32Bits(Least) >> Shift;

    /// <summary>The middle of the top plateau, which leaves out overshoot above it and slow rises below it.</summary>
    static double Of(List<(double Volts, long Count)> bins)
    {
        double From(double least, Func<long, long> rank)
        {
            var above = bins.FindAll(bin => bin.Volts >= least);
            var left = rank(above.Sum(bin => bin.Count));
            return above.Find(bin => (left -= bin.Count) < 0).Volts;
        }
        return bins.Count == 0
            ? double.NaN
            : From(0.9 * From(From(0, count => count - 1 - Outliers) / 2, count => count * 9 / 10), count => count / 2);
    }
}
