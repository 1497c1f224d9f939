namespace I2cConformance.Spec;

/// <summary>One of the bus's two wires.</summary>
public enum Line { Scl, Sda }

/// <summary>What one device does to one line.</summary>
public enum Level { Low, Released, High }

/// <summary>What up to eight devices do to the lines at one instant. Bit <c>n</c> of each mask is device <c>n</c>.</summary>
public readonly record struct Drives(byte SclLow, byte SdaLow, byte SclHigh, byte SdaHigh)
{
    /// <summary>The wired AND: the line is high unless some device pulls it low.</summary>
    public bool Scl => SclLow == 0;

    /// <inheritdoc cref="Scl"/>
    public bool Sda => SdaLow == 0;

    public bool IsHigh(Line line) => PullingLow(line) == 0;

    public int PullingLow(Line line) => line == Line.Scl ? SclLow : SdaLow;

    public int DrivingHigh(Line line) => line == Line.Scl ? SclHigh : SdaHigh;

    public Level Of(int device, Line line) =>
        (PullingLow(line) >> device & 1) != 0 ? Level.Low
        : (DrivingHigh(line) >> device & 1) != 0 ? Level.High
        : Level.Released;

    public Drives With(int device, Line line, Level level)
    {
        var bit = 1 << device;
        var low = (byte)(PullingLow(line) & ~bit | (level == Level.Low ? bit : 0));
        var high = (byte)(DrivingHigh(line) & ~bit | (level == Level.High ? bit : 0));
        return line == Line.Scl ? new(low, SdaLow, high, SdaHigh) : new(SclLow, low, SclHigh, high);
    }
}
