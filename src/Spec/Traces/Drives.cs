using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>One of the bus's two wires.</summary>
public enum Line
{
    /// <summary>The clock.</summary>
    Scl,

    /// <summary>The data.</summary>
    Sda,
}

/// <summary>What one device does to one line.</summary>
public enum Level
{
    /// <summary>It pulls the line low.</summary>
    Low,

    /// <summary>It leaves the line to the pull-up.</summary>
    Released,

    /// <summary>It drives the line high, which an open-drain output cannot.</summary>
    High,
}

/// <summary>
/// What up to eight devices do to the lines at one instant. Bit <c>n</c> of each mask stands for device <c>n</c>.
/// </summary>
public readonly record struct Drives
{
    // The four masks share one word, so that drives travel in a register.
    const int SdaShift = 8;
    const int HighShift = 16;

    readonly uint masks;

    /// <summary>Drives from the masks of the devices that pull each line low, and that drive it high.</summary>
    public Drives(byte sclLow, byte sdaLow, byte sclHigh, byte sdaHigh)
    {
        var low = sclLow | (sdaLow << SdaShift);
        var high = sclHigh | (sdaHigh << SdaShift);
        masks = (uint)(low | (high << HighShift));
    }

    Drives(uint masks) => this.masks = masks;

    /// <summary>The level of SCL. It is the wired AND: high unless some device pulls it low.</summary>
    public bool Scl => SclLow == 0;

    /// <summary>The level of SDA. It is the wired AND: high unless some device pulls it low.</summary>
    public bool Sda => SdaLow == 0;

    /// <summary>The mask of the devices that pull SCL low.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public byte SclLow => (byte)masks;

    /// <summary>The mask of the devices that pull SDA low.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public byte SdaLow => (byte)(masks >> SdaShift);

    /// <summary>The mask of the devices that drive SCL high.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public byte SclHigh => (byte)(masks >> HighShift);

    /// <summary>The mask of the devices that drive SDA high.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public byte SdaHigh => (byte)(masks >> (HighShift + SdaShift));

    /// <summary>The level of a line.</summary>
    public bool IsHigh(Line line) => PullingLow(line) == 0;

    /// <summary>The mask of the devices that pull a line low.</summary>
    public int PullingLow(Line line) => line == Line.Scl ? SclLow : SdaLow;

    /// <summary>The mask of the devices that drive a line high.</summary>
    public int DrivingHigh(Line line) => line == Line.Scl ? SclHigh : SdaHigh;

    /// <summary>
    /// What one device does to a line. A device's number is its index in <see cref="Trace.Devices"/>.
    /// </summary>
    public Level Of(int device, Line line)
    {
        var mask = 1 << device;
        if ((PullingLow(line) & mask) != 0)
            return Level.Low;
        return (DrivingHigh(line) & mask) != 0 ? Level.High : Level.Released;
    }

    /// <summary>The drives after one device has changed what it does to a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drives With(int device, Line line, Level level)
    {
        var lowBit = (uint)(byte)(1 << device) << (SdaShift * (int)line);
        var highBit = lowBit << HighShift;
        var others = masks & ~(lowBit | highBit);
        return level switch
        {
            Level.Low => new(others | lowBit),
            Level.High => new(others | highBit),
            _ => new(others),
        };
    }

    /// <summary>Whether one of the devices in a mask pulls a line low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsHeldBy(int devices, Line line) => (PullingLow(line) & devices) != 0;

    /// <summary>A line that one of the devices in a mask pulls low. If both are, it is SCL.</summary>
    internal Line? LineHeldBy(int devices)
    {
        if (IsHeldBy(devices, Line.Scl))
            return Line.Scl;
        return IsHeldBy(devices, Line.Sda) ? Line.Sda : null;
    }
}
