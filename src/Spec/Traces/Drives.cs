namespace I2cConformance.Spec;

/// <summary>One of the bus's two wires.</summary>
public enum Line
{
    Scl,
    Sda,
}

/// <summary>What one device does to one line.</summary>
public enum Level
{
    Low,
    Released,
    High,
}

/// <summary>What up to eight devices do to the lines at one instant. Bit <c>n</c> of each mask is device <c>n</c>.</summary>
public readonly record struct Drives
{
    // One word, so that drives travel in a register.
    readonly uint masks;

    public Drives(byte sclLow, byte sdaLow, byte sclHigh, byte sdaHigh) =>
        masks = (uint)(sclLow | sdaLow << 8 | sclHigh << 16 | sdaHigh << 24);

    Drives(uint masks) => this.masks = masks;

    public byte SclLow => (byte)masks;

    public byte SdaLow => (byte)(masks >> 8);

    public byte SclHigh => (byte)(masks >> 16);

    public byte SdaHigh => (byte)(masks >> 24);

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
        var low = (uint)(byte)(1 << device) << 8 * (int)line;
        return new(
            masks & ~(low | low << 16)
                | (
                    level == Level.Low ? low
                    : level == Level.High ? low << 16
                    : 0
                )
        );
    }
}
