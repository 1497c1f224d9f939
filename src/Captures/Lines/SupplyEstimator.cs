namespace I2cConformance.Captures;

/// <summary>
/// Finds the voltage at which each analog channel rests when high, from a histogram of its samples. With a pull-up,
/// that is the supply.
/// </summary>
internal static class SupplyEstimator
{
    /// <summary>A sample below this is taken for ground and noise.</summary>
    const float LeastVolts = 0.4f;

    /// <summary>A sample above this is an oscilloscope's mark for one that is out of range.</summary>
    const float MostVolts = 1e6f;

    /// <summary>A bin is a float without these lowest bits, so each is under 1 % wide, whatever the scale.</summary>
    const int BitsDropped = 16;

    /// <summary>So few of the highest samples may be a spike.</summary>
    const int Outliers = 4;

    /// <summary>The plateau of high samples reaches down to this share of its top.</summary>
    const double PlateauShare = 0.9;

    /// <summary>Gives the volts of each channel, or NaN for one that is never high.</summary>
    public static double[] Estimate(IEnumerable<Block<AnalogSample>> samples, int channels)
    {
        var histograms = new Bin[channels][];
        for (var channel = 0; channel < channels; channel++)
            histograms[channel] = new Bin[BinOf(MostVolts) + 1];
        foreach (var block in samples)
            Count(block.Items, histograms);
        return Array.ConvertAll(histograms, MiddleOfPlateau);
    }

    /// <summary>This is a hot loop, so the bins are updated in place.</summary>
    static void Count(ReadOnlySpan<AnalogSample> samples, Bin[][] histograms)
    {
        foreach (var sample in samples)
        {
            if (sample.Volts is not (>= LeastVolts and <= MostVolts))
                continue;
            ref var bin = ref histograms[sample.Channel][BinOf(sample.Volts)];
            bin = new Bin(bin.Count + 1, bin.Sum + sample.Volts);
        }
    }

    static int BinOf(float volts) =>
        (BitConverter.SingleToInt32Bits(volts) - BitConverter.SingleToInt32Bits(LeastVolts)) >> BitsDropped;

    /// <summary>The median of the top plateau, which leaves out overshoot above it and slow rises below it.</summary>
    static double MiddleOfPlateau(Bin[] histogram)
    {
        var bins = Array.FindAll(histogram, bin => bin.Count > 0);
        if (bins.Length == 0)
            return double.NaN;
        var peak = VoltsAtRank(bins, count => count - 1 - Outliers);
        var upperHalf = Array.FindAll(bins, bin => bin.Volts >= peak / 2);
        var plateauTop = VoltsAtRank(upperHalf, count => count * 9 / 10);
        var plateau = Array.FindAll(bins, bin => bin.Volts >= PlateauShare * plateauTop);
        return VoltsAtRank(plateau, count => count / 2);
    }

    /// <summary>The volts of one of the bins' samples, by its place in rising order.</summary>
    /// <param name="bins">In rising order.</param>
    /// <param name="rankOf">Gives that place from the number of samples.</param>
    static double VoltsAtRank(Bin[] bins, Func<long, long> rankOf)
    {
        var samplesToPass = rankOf(bins.Sum(bin => bin.Count));
        var index = 0;
        while (samplesToPass >= bins[index].Count)
        {
            samplesToPass -= bins[index].Count;
            index++;
        }
        return bins[index].Volts;
    }

    /// <summary>How many samples lie in a narrow range of volts, and their sum.</summary>
    readonly record struct Bin(long Count, double Sum)
    {
        public double Volts => Sum / Count;
    }
}
