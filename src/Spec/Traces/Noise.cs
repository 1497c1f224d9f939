using System.Collections.Immutable;

namespace I2cConformance.Spec;

/// <summary>The disturbances that a slave has to withstand.</summary>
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

/// <summary>A span in which a slave must take the other devices' drive of a line to be what it was before.</summary>
internal readonly record struct Noise(DisturbanceKind Kind, Line Line, Time From, Time To)
{
    /// <summary>The samples as a conforming slave takes them.</summary>
    internal static ImmutableArray<Sample> Filtered(Trace trace)
    {
        if (trace.Noise.Count == 0)
            return trace.Samples;
        var samples = trace.Samples.ToBuilder();
        foreach (var noise in trace.Noise.AsSpan())
            noise.RemoveFrom(samples, trace);
        return samples.DrainToImmutable();
    }

    void RemoveFrom(ImmutableArray<Sample>.Builder samples, Trace trace)
    {
        for (var i = Math.Max(1, trace.IndexAt(From)); i < samples.Count && samples[i].At < To; i++)
        {
            var (at, drives) = samples[i];
            if (at >= From)
                samples[i] = new Sample(at, WithOthersAsBefore(drives, samples[i - 1].Drives, trace.Devices));
        }
    }

    Drives WithOthersAsBefore(Drives drives, Drives before, ValueList<Device> devices)
    {
        for (var device = 0; device < devices.Count; device++)
        {
            if (devices[device].Role != Role.Slave)
                drives = drives.With(device, Line, before.Of(device, Line));
        }
        return drives;
    }
}
