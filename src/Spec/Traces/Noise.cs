using System.Collections.Immutable;

namespace I2cConformance.Spec;

/// <summary>What a slave must take in its stride.</summary>
[Flags]
internal enum DisturbanceKind
{
    None = 0,

    /// <summary>A pulse of under 50 ns.</summary>
    Spike = 1,

    /// <summary>SDA moves while SCL is still falling, which a slave may see as high.</summary>
    SlowFall = 2,

    /// <summary>A START that does not follow a whole transaction.</summary>
    Start = 4,

    /// <summary>On SMBus, a long low phase that is still short of the time-out.</summary>
    LongLow = 8,
}

/// <summary>A span in which the other devices' drive of a line means nothing: it counts as what it was before.</summary>
internal readonly record struct Noise(DisturbanceKind Kind, Line Line, Time From, Time To)
{
    /// <summary>The samples as a conforming slave takes them.</summary>
    internal static ImmutableArray<Sample> Filtered(Trace trace)
    {
        if (trace.Noise.Count == 0)
            return trace.Samples;
        var (samples, slaves) = (trace.Samples.ToBuilder(), trace.MaskOf(Role.Slave));
        foreach (var noise in trace.Noise.AsSpan())
            for (var i = Math.Max(1, trace.IndexAt(noise.From)); i < samples.Count && samples[i].At < noise.To; i++)
            for (var device = 0; device < trace.Devices.Count && samples[i].At >= noise.From; device++)
                if ((slaves >> device & 1) == 0)
                    samples[i] = samples[i] with
                    {
                        Drives = samples[i]
                            .Drives.With(device, noise.Line, samples[i - 1].Drives.Of(device, noise.Line)),
                    };
        return samples.DrainToImmutable();
    }
}
