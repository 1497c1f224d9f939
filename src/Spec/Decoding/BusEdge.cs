using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>What a change of the lines means to the protocol.</summary>
internal enum BusEdge
{
    /// <summary>SDA moved while SCL was low, or neither line moved.</summary>
    None,
    SclRose,
    SclFell,
    Start,
    Stop,
}

/// <summary>Compares the drives before and after a sample.</summary>
/// <param name="Before">The drives up to the sample.</param>
/// <param name="After">The drives from the sample on.</param>
internal readonly record struct DriveChange(Drives Before, Drives After)
{
    /// <summary>
    /// When both lines change at one instant, SDA changed while SCL was low, so that is no condition.
    /// </summary>
    public BusEdge Edge
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (Before.Scl, After.Scl) switch
            {
                (true, false) => BusEdge.SclFell,
                (false, true) => BusEdge.SclRose,
                (true, true) when Before.Sda && !After.Sda => BusEdge.Start,
                (true, true) when !Before.Sda && After.Sda => BusEdge.Stop,
                _ => BusEdge.None,
            };
    }

    public bool SclStaysHigh
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Before.Scl && After.Scl;
    }

    /// <summary>Whether one of the devices in a mask begins to pull the line low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsPulledBy(int devices, Line line) =>
        (After.PullingLow(line) & ~Before.PullingLow(line) & devices) != 0;

    /// <summary>Whether one of the devices in a mask stops pulling the line low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReleasedBy(int devices, Line line) =>
        (Before.PullingLow(line) & ~After.PullingLow(line) & devices) != 0;

    /// <summary>Whether one of the devices in a mask does either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMovedBy(int devices, Line line) =>
        ((Before.PullingLow(line) ^ After.PullingLow(line)) & devices) != 0;
}
