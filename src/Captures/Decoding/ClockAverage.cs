namespace I2cConformance.Captures;

/// <summary>The running average of the clock of some bytes.</summary>
internal sealed class ClockAverage
{
    /// <summary>More bytes than this would add nothing to the average.</summary>
    const int MostBytes = 500;

    int bytes;

    // Both sums are in picoseconds.
    double sumOfPeriods;
    double sumOfPhases;

    public bool IsEmpty => bytes == 0;

    public double? Hertz => IsEmpty ? null : CaptureTime.PicosecondsPerSecond * bytes / sumOfPeriods;

    /// <summary>The shorter of the low and the high phase.</summary>
    public Time ShorterPhase => IsEmpty ? Time.Zero : new Time((long)(sumOfPhases / bytes));

    /// <summary>Adds the clocks of one byte, of which there are at least two.</summary>
    public void Add(ReadOnlySpan<RawPulse> pulses, Time resolution)
    {
        if (bytes == MostBytes)
            return;
        var periods = new long[pulses.Length - 1];
        var phases = new long[pulses.Length - 1];
        for (var index = 0; index < periods.Length; index++)
        {
            periods[index] = (pulses[index + 1].Rose - pulses[index].Rose).Picoseconds;
            phases[index] = Time.Min(pulses[index].High, pulses[index + 1].Low).Picoseconds;
        }
        Array.Sort(periods);
        Array.Sort(phases);
        bytes++;
        sumOfPeriods += MeanWithoutPauses(periods, resolution);
        sumOfPhases += phases[phases.Length / 2];
    }

    /// <summary>
    /// A period more than a quarter over the median has a pause in it, which is no part of the speed.
    /// </summary>
    static double MeanWithoutPauses(long[] sortedPeriods, Time resolution)
    {
        var median = sortedPeriods[(sortedPeriods.Length - 1) / 2];
        var longestSteady = median + median / 4 + resolution.Picoseconds;
        var steady = Array.FindAll(sortedPeriods, period => period <= longestSteady);
        return (double)steady.Sum() / steady.Length;
    }
}
