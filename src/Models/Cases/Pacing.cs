namespace I2cConformance.Models;

/// <summary>A time that a master is free to choose.</summary>
public enum Phase
{
    Low,
    High,
    StartHold,
    StartSetup,
    DataHold,
    DataSetup,
    StopSetup,

    /// <summary>How long before a slave may see SCL fall the master already moves SDA. The fall may take 300 ns.</summary>
    SlowFall,
}

/// <summary>The length of a phase throughout a script. Other phases grow where the limits demand it.</summary>
public readonly record struct Pacing(Phase Phase, Time Length);

/// <summary>The generated master's times.</summary>
internal static class Pace
{
    /// <summary>What a slave must hold SDA for inside (UM10204 6.1, note 3).</summary>
    public static readonly Time InternalHold = Time.Ns(300);

    /// <summary>tSP: narrower pulses must be ignored.</summary>
    public static readonly Time SpikeLimit = Time.Ns(50);

    static readonly (string Key, string Name)[] Names =
    [
        ("t-low", "an SCL low time"),
        ("t-high", "an SCL high time"),
        ("t-hd-sta", "a START hold time"),
        ("t-su-sta", "a repeated START set-up time"),
        ("t-hd-dat", "a data hold time"),
        ("t-su-dat", "a data set-up time"),
        ("t-su-sto", "a STOP set-up time"),
        ("slow-fall", "an SCL fall"),
    ];

    /// <summary>What a case file calls it.</summary>
    public static string Key(this Phase phase) => Names[(int)phase].Key;

    /// <summary>What a sentence calls it.</summary>
    public static string Name(this Phase phase) => Names[(int)phase].Name;

    public static Time Least(this Phase phase, Limits limits) =>
        phase switch
        {
            Phase.Low => limits.Low,
            Phase.High => limits.High,
            Phase.StartHold => limits.StartHold,
            Phase.StartSetup => limits.StartSetup,
            Phase.DataHold => limits.DataHold,
            Phase.DataSetup => limits.DataSetup,
            Phase.StopSetup => limits.StopSetup,
            _ => Time.Zero,
        };

    public static Time Usual(this Phase phase, Limits limits) =>
        phase switch
        {
            Phase.Low => Timing.For(limits).Low,
            Phase.High => Timing.For(limits).High,
            Phase.DataHold => Time.Max(limits.DataHold, Time.Min(InternalHold, limits.DataValid)),
            Phase.DataSetup => Phase.Low.Usual(limits) - Phase.DataHold.Usual(limits),
            _ => phase.Least(limits),
        };

    public static Time? Given(this Script script, Phase phase)
    {
        foreach (var pacing in script.Pace.AsSpan())
            if (pacing.Phase == phase)
                return pacing.Length;
        return null;
    }

    /// <summary>The same edges of SCL, with SDA moving as it falls and no sooner.</summary>
    public static Script WithSharpFalls(this Script script, Limits limits) =>
        script.Given(Phase.SlowFall) is not { } fall
            ? script
            : ((Phase[])[Phase.High, Phase.StartHold]).Aggregate(
                script.Paced(Phase.SlowFall, null).Paced(Phase.DataHold, Time.Zero),
                (sharp, phase) => sharp.Paced(phase, (script.Given(phase) ?? phase.Usual(limits)) + fall)
            );

    public static Timing Of(Script script, Limits limits)
    {
        Time Chosen(Phase phase) => script.Given(phase) ?? phase.Usual(limits);
        var (hold, high, setup) = (
            script.Given(Phase.SlowFall) is null ? Chosen(Phase.DataHold) : Time.Zero,
            Chosen(Phase.High),
            script.Given(Phase.DataSetup)
        );
        var low = Time.Max(
            script.Given(Phase.Low) ?? Time.Max(Phase.Low.Usual(limits), limits.Period - high),
            hold + (setup ?? limits.DataSetup)
        );
        if (setup is { } late && script.Given(Phase.DataHold) is null && script.Given(Phase.SlowFall) is null)
            hold = low - late;

        // Data may come later than tVD only from a device that lengthens the low phase.
        if (hold > limits.DataValid && low <= limits.Low)
            low = limits.Low + Time.Ns(1);
        return new(
            low,
            Time.Max(high, limits.Period - low),
            hold,
            Chosen(Phase.StartHold),
            Chosen(Phase.StartSetup),
            Chosen(Phase.StopSetup),
            limits.BusFree
        );
    }
}
