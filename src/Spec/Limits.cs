namespace I2cConformance.Spec;

/// <summary>A speed mode of the bus.</summary>
public enum Mode
{
    Standard,
    Fast,
    FastPlus,

    /// <summary>3.4 MHz, on a bus of up to 100 pF.</summary>
    HighSpeed,

    /// <summary>1.7 MHz, on a bus of 400 pF.</summary>
    HighSpeedLoaded,
}

/// <summary>Duties that a bus may add to the standard's own.</summary>
[Flags]
public enum Profile
{
    None = 0,

    /// <summary>SMBus's time limits.</summary>
    Smbus = 1,

    /// <summary>SMBus's packet error code ends every transaction that has data.</summary>
    Pec = 2,

    /// <summary>Every transaction begins with a master code.</summary>
    HighSpeed = 4,

    /// <summary>A master notices a line that is stuck.</summary>
    Recovery = 8,
}

/// <summary>The timing limits of UM10204 6.1. Replace one with <c>with</c>.</summary>
public sealed record Limits
{
    static readonly Limits Unloaded = OfHighSpeed(load: 1, hold: 70),
        Loaded = OfHighSpeed(load: 2, hold: 150);

    /// <summary>The shortest clock period: 1 / fSCL.</summary>
    public required Time Period { get; init; }

    /// <summary>tLOW, a minimum.</summary>
    public required Time Low { get; init; }

    /// <summary>tHIGH, a minimum.</summary>
    public required Time High { get; init; }

    /// <summary>tHD;STA, a minimum.</summary>
    public required Time StartHold { get; init; }

    /// <summary>tSU;STA, a minimum.</summary>
    public required Time StartSetup { get; init; }

    /// <summary>tSU;DAT, a minimum.</summary>
    public required Time DataSetup { get; init; }

    /// <summary>tHD;DAT, a minimum.</summary>
    public required Time DataHold { get; init; }

    /// <summary>tVD;DAT and tVD;ACK, a maximum.</summary>
    public required Time DataValid { get; init; }

    /// <summary>tSU;STO, a minimum.</summary>
    public required Time StopSetup { get; init; }

    /// <summary>tBUF, a minimum.</summary>
    public required Time BusFree { get; init; }

    /// <summary>tr, a maximum.</summary>
    public required Time Rise { get; init; }

    /// <summary>tf, a maximum.</summary>
    public required Time Fall { get; init; }

    /// <summary>The limits from a master code to the STOP (UM10204 6.2). Any bus may have one.</summary>
    public Limits? HighSpeed { get; init; }

    public Profile Profile { get; init; }

    /// <summary>With more duties. SMBus also raises the data hold time.</summary>
    public Limits With(Profile more) =>
        more == Profile.None
            ? this
            : this with
            {
                Profile = Profile | more,
                DataHold = more.HasFlag(Profile.Smbus) ? Time.Max(DataHold, Time.Ns(300)) : DataHold,
            };

    /// <summary>In the High-speed modes, those of the master code, which are Fast mode's.</summary>
    public static Limits Of(Mode mode)
    {
        return new()
        {
            HighSpeed = mode == Mode.HighSpeedLoaded ? Loaded : Unloaded,
            Profile = mode >= Mode.HighSpeed ? Profile.HighSpeed : Profile.None,
            Period = Row(10_000, 2_500, 1_000),
            Low = Row(4_700, 1_300, 500),
            High = Row(4_000, 600, 260),
            StartHold = Row(4_000, 600, 260),
            StartSetup = Row(4_700, 600, 260),
            DataSetup = Row(250, 100, 50),
            DataHold = Row(0, 0, 0),
            DataValid = Row(3_450, 900, 450),
            StopSetup = Row(4_000, 600, 260),
            BusFree = Row(4_700, 1_300, 500),
            Rise = Row(1_000, 300, 120),
            Fall = Row(300, 300, 120),
        };

        Time Row(long standard, long fast, long fastPlus) =>
            Time.Ns(
                mode switch
                {
                    Mode.Standard => standard,
                    Mode.Fast or Mode.HighSpeed or Mode.HighSpeedLoaded => fast,
                    Mode.FastPlus => fastPlus,
                    _ => throw new ArgumentOutOfRangeException(nameof(mode)),
                }
            );
    }

    // The mode has a longest hold time in place of tVD, and no tBUF of its own. The edge times are those of SDA, the slower line.
    static Limits OfHighSpeed(int load, long hold) =>
        new()
        {
            Period = new(294_117 * load),
            Low = Time.Ns(160 * load),
            High = Time.Ns(60 * load),
            StartHold = Time.Ns(160),
            StartSetup = Time.Ns(160),
            DataSetup = Time.Ns(10),
            DataHold = Time.Zero,
            DataValid = Time.Ns(hold),
            StopSetup = Time.Ns(160),
            BusFree = Time.Ns(1_300),
            Rise = Time.Ns(80 * load),
            Fall = Time.Ns(80 * load),
        };
}
