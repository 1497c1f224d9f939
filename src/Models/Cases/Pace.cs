namespace I2cConformance.Models;

/// <summary>Works out the generated master's times from a script's <see cref="Pacing"/>s and a mode's limits.</summary>
internal static class Pace
{
    /// <summary>How long a slave must hold SDA internally after SCL falls (UM10204 6.1, note 3).</summary>
    public static readonly Time InternalHold = Time.Ns(300);

    /// <summary>tSP: narrower pulses must be ignored.</summary>
    public static readonly Time SpikeLimit = Time.Ns(50);

    /// <summary>What a sentence calls a phase.</summary>
    public static string Name(this Phase phase) =>
        phase switch
        {
            Phase.Low => "an SCL low time",
            Phase.High => "an SCL high time",
            Phase.StartHold => "a START hold time",
            Phase.StartSetup => "a repeated START set-up time",
            Phase.DataHold => "a data hold time",
            Phase.DataSetup => "a data set-up time",
            Phase.StopSetup => "a STOP set-up time",
            _ => "an SCL fall",
        };

    /// <summary>The shortest that the limits allow a phase to be.</summary>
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

    /// <summary>The length of a phase in a script that sets none.</summary>
    public static Time Usual(this Phase phase, Limits limits) =>
        phase switch
        {
            Phase.Low => MasterTiming.For(limits).Low,
            Phase.High => MasterTiming.For(limits).High,
            Phase.DataHold => Time.Max(limits.DataHold, Time.Min(InternalHold, limits.DataValid)),
            Phase.DataSetup => Phase.Low.Usual(limits) - Phase.DataHold.Usual(limits),
            _ => phase.Least(limits),
        };

    /// <summary>The length that a script sets for a phase, if it sets one.</summary>
    public static Time? Given(this Script script, Phase phase)
    {
        foreach (var pacing in script.Pace.AsSpan())
        {
            if (pacing.Phase == phase)
                return pacing.Length;
        }
        return null;
    }

    /// <summary>A script with the same edges of SCL but no slow fall: SDA moves as SCL falls, and no sooner.</summary>
    public static Script WithSharpFalls(this Script script, Limits limits)
    {
        if (script.Given(Phase.SlowFall) is not { } fall)
            return script;

        // A slow fall delays each fall of SCL, so the phases that end in one take over its time.
        return script
            .Paced(Phase.SlowFall, length: null)
            .Paced(Phase.DataHold, Time.Zero)
            .Paced(Phase.High, Chosen(script, Phase.High, limits) + fall)
            .Paced(Phase.StartHold, Chosen(script, Phase.StartHold, limits) + fall);
    }

    /// <summary>The times at which a script is played: those that it sets, and others that keep the limits.</summary>
    public static MasterTiming TimingOf(Script script, Limits limits)
    {
        var (low, dataHold) = LowPhaseOf(script, limits);
        return new MasterTiming(
            Low: low,
            High: Time.Max(Chosen(script, Phase.High, limits), limits.Period - low),
            DataHold: dataHold,
            StartHold: Chosen(script, Phase.StartHold, limits),
            StartSetup: Chosen(script, Phase.StartSetup, limits),
            StopSetup: Chosen(script, Phase.StopSetup, limits),
            BusFree: limits.BusFree
        );
    }

    static Time Chosen(Script script, Phase phase, Limits limits) => script.Given(phase) ?? phase.Usual(limits);

    static LowPhase LowPhaseOf(Script script, Limits limits)
    {
        var hasSlowFall = script.Given(Phase.SlowFall) is not null;
        var hold = hasSlowFall ? Time.Zero : Chosen(script, Phase.DataHold, limits);
        var givenSetup = script.Given(Phase.DataSetup);

        var restOfPeriod = limits.Period - Chosen(script, Phase.High, limits);
        var wanted = script.Given(Phase.Low) ?? Time.Max(Phase.Low.Usual(limits), restOfPeriod);
        var length = Time.Max(wanted, hold + (givenSetup ?? limits.DataSetup));

        // A set-up time is made exact by moving SDA later, unless something else fixes when SDA moves.
        var isHoldFixed = hasSlowFall || script.Given(Phase.DataHold) is not null;
        if (givenSetup is { } setup && !isHoldFixed)
            hold = length - setup;

        // Data may come later than tVD only from a device that lengthens the low phase.
        if (hold > limits.DataValid && length <= limits.Low)
            length = limits.Low + Time.Ns(1);
        return new LowPhase(length, hold);
    }

    /// <summary>How long SCL is low, and how long into that time SDA moves.</summary>
    readonly record struct LowPhase(Time Length, Time DataHold);
}
