namespace I2cConformance.Spec;

/// <summary>The timing limits of UM10204 6.1. Replace one with <c>with</c>.</summary>
public sealed record Limits
{
    static readonly Limits HighSpeedAt100pF = OfHighSpeed(scale: 1, longestHold: Time.Ns(70));
    static readonly Limits HighSpeedAt400pF = OfHighSpeed(scale: 2, longestHold: Time.Ns(150));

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

    /// <summary>The duties that this bus adds to the standard's own.</summary>
    public Profile Profile { get; init; }

    /// <summary>The limits of a mode. In the High-speed modes they are those of the master code: Fast mode's.</summary>
    public static Limits Of(Mode mode)
    {
        return new()
        {
            HighSpeed = mode == Mode.HighSpeedLoaded ? HighSpeedAt400pF : HighSpeedAt100pF,
            Profile = mode is Mode.HighSpeed or Mode.HighSpeedLoaded ? Profile.HighSpeed : Profile.None,
            Period = Nanoseconds(standard: 10_000, fast: 2_500, fastPlus: 1_000),
            Low = Nanoseconds(4_700, 1_300, 500),
            High = Nanoseconds(4_000, 600, 260),
            StartHold = Nanoseconds(4_000, 600, 260),
            StartSetup = Nanoseconds(4_700, 600, 260),
            DataSetup = Nanoseconds(250, 100, 50),
            DataHold = Nanoseconds(0, 0, 0),
            DataValid = Nanoseconds(3_450, 900, 450),
            StopSetup = Nanoseconds(4_000, 600, 260),
            BusFree = Nanoseconds(4_700, 1_300, 500),
            Rise = Nanoseconds(1_000, 300, 120),
            Fall = Nanoseconds(300, 300, 120),
        };

        Time Nanoseconds(long standard, long fast, long fastPlus) =>
            mode switch
            {
                Mode.Standard => Time.Ns(standard),
                Mode.Fast or Mode.HighSpeed or Mode.HighSpeedLoaded => Time.Ns(fast),
                Mode.FastPlus => Time.Ns(fastPlus),
                _ => throw new ArgumentOutOfRangeException(nameof(mode)),
            };
    }

    /// <summary>The limits with more duties. SMBus also raises the data hold time.</summary>
    public Limits With(Profile more)
    {
        if (more == Profile.None)
            return this;
        var dataHold = more.HasFlag(Profile.Smbus) ? Time.Max(DataHold, SmbusLimits.DataHold) : DataHold;
        return this with { Profile = Profile | more, DataHold = dataHold };
    }

    internal bool Has(Profile duty) => (Profile & duty) != 0;

    // The mode has a longest hold time in place of tVD, and no tBUF of its own. Its edge times here are those of SDA,
    // the slower line. At 400 pF, the times that depend on the load are twice those at 100 pF.
    static Limits OfHighSpeed(int scale, Time longestHold) =>
        new()
        {
            Period = Time.Seconds(1) / 3_400_000 * scale,
            Low = Time.Ns(160) * scale,
            High = Time.Ns(60) * scale,
            StartHold = Time.Ns(160),
            StartSetup = Time.Ns(160),
            DataSetup = Time.Ns(10),
            DataHold = Time.Zero,
            DataValid = longestHold,
            StopSetup = Time.Ns(160),
            BusFree = Time.Ns(1_300),
            Rise = Time.Ns(80) * scale,
            Fall = Time.Ns(80) * scale,
        };
}
