namespace I2cConformance.Spec;

/// <summary>A speed mode of the bus.</summary>
public enum Mode { Standard, Fast, FastPlus }

/// <summary>The timing limits of UM10204 6.1. Replace one with <c>with</c>.</summary>
public sealed record Limits
{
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

    public static Limits Of(Mode mode)
    {
        return new()
        {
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

        Time Row(long standard, long fast, long fastPlus) => Time.Ns(mode switch
        {
            Mode.Standard => standard,
            Mode.Fast => fast,
            Mode.FastPlus => fastPlus,
            _ => throw new ArgumentOutOfRangeException(nameof(mode)),
        });
    }
}
