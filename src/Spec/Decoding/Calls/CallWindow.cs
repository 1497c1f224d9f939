namespace I2cConformance.Spec;

/// <summary>The samples of a trace that belong to one call.</summary>
/// <param name="Trace">The whole trace.</param>
/// <param name="Call">The call.</param>
/// <param name="First">The index of the sample that was in force when it began.</param>
/// <param name="Last">The index of the sample that was in force when it ended.</param>
internal readonly record struct CallWindow(Trace Trace, Call Call, int First, int Last)
{
    public ReadOnlySpan<Sample> Samples => Trace.Samples.AsSpan()[First..(Last + 1)];

    public Drives AtStart => Trace.Samples[First].Drives;

    public Drives AtEnd => Trace.Samples[Last].Drives;

    public bool BeginsWithOnlySdaLow => AtStart is { Scl: true, Sda: false };

    public bool EndsWithBothLinesRising =>
        Samples is [.., { Drives: { Scl: false, Sda: false } }, { Drives: { Scl: true, Sda: true } }];

    public static CallWindow Of(Call call, Trace trace) =>
        new(trace, call, trace.IndexAt(call.Began), trace.IndexAt(call.Ended));

    /// <summary>Whether one of the devices in a mask pulls a line low at any time.</summary>
    public bool HasPullBy(int devices)
    {
        if (devices == 0)
            return false;
        foreach (var sample in Samples)
        {
            if (sample.Drives.LineHeldBy(devices) is not null)
                return true;
        }
        return false;
    }

    public int CountSclFalls()
    {
        var samples = Samples;
        var falls = 0;
        for (var i = 1; i < samples.Length; i++)
        {
            if (samples[i - 1].Drives.Scl && !samples[i].Drives.Scl)
                falls++;
        }
        return falls;
    }
}
