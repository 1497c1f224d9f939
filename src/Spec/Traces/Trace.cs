using System.Collections.Immutable;

namespace I2cConformance.Spec;

/// <summary>A device's part in the protocol. Bare lines are one device whose role is unknown. A bystander is a slave that is not under test, and a rival such a master.</summary>
public enum Role
{
    Unknown,
    Master,
    Slave,
    Bystander,
    Rival,
}

/// <summary>Something that drives the lines.</summary>
public sealed record Device(string Name, Role Role);

/// <summary>The drives from one instant until the next sample.</summary>
public readonly record struct Sample(Time At, Drives Drives);

/// <summary>An edge that takes time. The levels are those of the standard: low is up to 30 % of the supply, and high from 70 %.</summary>
/// <param name="Left">When the line left its old level.</param>
/// <param name="Reached">When it reached the new one.</param>
internal readonly record struct Ramp(Time Left, Time Reached);

/// <summary>What happened on a bus.</summary>
/// <param name="Devices">In the order of the bits of <see cref="Drives"/>.</param>
/// <param name="Samples">The first state, then every change, in strictly rising order of time.</param>
/// <param name="End">When the recording stopped.</param>
public sealed record Trace(ValueList<Device> Devices, ImmutableArray<Sample> Samples, Time End)
{
    /// <summary>How far a measured interval may be from the true one: zero from a simulator, one sample from an analyser.</summary>
    public Time Resolution { get; init; }

    /// <summary>The course of each sample's edge. Empty where edges are instant.</summary>
    internal ImmutableArray<Ramp> Ramps { get; init; } = [];

    /// <summary>In a simulation with pull-ups, the course of any line that each sample lets go of. Falls are still instant.</summary>
    internal ImmutableArray<Ramp> Rises { get; init; } = [];

    /// <summary>What the master was asked and what it answered. Empty where only the wires were seen.</summary>
    public ValueList<Call> Calls { get; init; } = [];

    /// <summary>What a slave under test was to ignore, in order of time.</summary>
    internal ValueList<Noise> Noise { get; init; } = [];

    /// <summary>The devices in a role, as a mask for <see cref="Drives"/>.</summary>
    public int MaskOf(Role role)
    {
        var mask = 0;
        for (var device = 0; device < Devices.Count; device++)
            mask |= Devices[device].Role == role ? 1 << device : 0;
        return mask;
    }

    /// <summary>The index of the sample in force at a time.</summary>
    public int IndexAt(Time time)
    {
        var (low, high) = (0, Samples.Length - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Samples[middle].At <= time ? (middle, high) : (low, middle - 1);
        }
        return low;
    }
}
