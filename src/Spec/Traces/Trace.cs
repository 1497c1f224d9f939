using System.Collections.Immutable;

namespace I2cConformance.Spec;

/// <summary>A device's part in the protocol.</summary>
public enum Role
{
    /// <summary>A capture shows only the levels of the lines, so it has one device, with this role.</summary>
    Unknown,

    /// <summary>The device that makes the clock.</summary>
    Master,

    /// <summary>The device that is addressed.</summary>
    Slave,

    /// <summary>A further slave, which is never under test.</summary>
    Bystander,

    /// <summary>A further master, which is never under test.</summary>
    Rival,
}

/// <summary>Something that drives the lines.</summary>
/// <param name="Name">Its name in waveforms.</param>
/// <param name="Role">Its part in the protocol.</param>
public sealed record Device(string Name, Role Role);

/// <summary>The drives from one instant until the next sample.</summary>
/// <param name="At">The instant.</param>
/// <param name="Drives">What each device does to the lines.</param>
public readonly record struct Sample(Time At, Drives Drives);

/// <summary>An edge that takes time. As in the standard, low is up to 30 % of the supply, and high from 70 %.</summary>
/// <param name="Left">When the line left its old level.</param>
/// <param name="Reached">When it reached the new one.</param>
internal readonly record struct Ramp(Time Left, Time Reached)
{
    public static Ramp Instant(Time at) => new(at, at);
}

/// <summary>What happened on a bus.</summary>
/// <param name="Devices">In the order of the bits of <see cref="Drives"/>.</param>
/// <param name="Samples">The first state, then every change, in strictly rising order of time.</param>
/// <param name="End">When the recording stopped.</param>
public sealed record Trace(ValueList<Device> Devices, ImmutableArray<Sample> Samples, Time End)
{
    /// <summary>
    /// How far a measured interval may be from the true one: zero from a simulator, one sample from an analyser.
    /// </summary>
    public Time Resolution { get; init; }

    /// <summary>What the master was asked and what it answered. Empty where only the wires were seen.</summary>
    public ValueList<Call> Calls { get; init; } = [];

    /// <summary>In an analog capture, the edge of each sample. Empty where edges are instant.</summary>
    internal ImmutableArray<Ramp> Ramps { get; init; } = [];

    /// <summary>In a simulation with pull-ups, the rise of any line that each sample lets go of. Else empty.</summary>
    internal ImmutableArray<Ramp> Rises { get; init; } = [];

    /// <summary>What a slave under test was to ignore, in order of time.</summary>
    internal ValueList<Noise> Noise { get; init; } = [];

    /// <summary>The devices in a role, as a mask for <see cref="Drives"/>.</summary>
    public int MaskOf(Role role)
    {
        var mask = 0;
        for (var device = 0; device < Devices.Count; device++)
        {
            if (Devices[device].Role == role)
                mask |= 1 << device;
        }
        return mask;
    }

    /// <summary>The index of the sample in force at a time.</summary>
    public int IndexAt(Time time)
    {
        var low = 0;
        var high = Samples.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (Samples[middle].At <= time)
                low = middle;
            else
                high = middle - 1;
        }
        return low;
    }
}
