using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The standard's table of times. The figures are in <see cref="Limits"/>. A high phase that follows a stretch has the
/// same limits, but is judged by <see cref="StretchHonored"/>, so that one cause gives one finding.
/// </summary>
internal static class TimingRules
{
    const string Section = "UM10204 6.1";

    public static readonly Rule ClockFrequency = Rule.Error("f-scl", Section, "The clock runs no faster than fSCL.")
        .ForEvery<Pulse>((pulse, limits) => pulse.Period?.AtLeast(limits.Period) ?? NotApplicable);

    public static readonly Rule LowTime = Rule.Error("t-low", Section, "SCL stays low for at least tLOW.")
        .ForEvery<Pulse>((pulse, limits) => pulse.Low.AtLeast(limits.Low))
        .ForEvery<Condition>((condition, limits) => condition.Low?.AtLeast(limits.Low) ?? NotApplicable);

    public static readonly Rule HighTime = Rule.Error("t-high", Section, "SCL stays high for at least tHIGH.")
        .ForEvery<Pulse>((pulse, limits) => pulse.Stretched ? NotApplicable : pulse.High.AtLeast(limits.High));

    public static readonly Rule StartHold = Rule.Error(
            "t-hd-sta",
            Section,
            "After a START or repeated START, SCL stays high for at least tHD;STA."
        )
        .ForEvery<Start>((start, limits) => start.Hold.AtLeast(limits.StartHold));

    public static readonly Rule StartSetup = Rule.Error(
            "t-su-sta",
            Section,
            "Before a repeated START, SCL is high for at least tSU;STA."
        )
        .ForEvery<Start>((start, limits) => UnstretchedSetupIsAtLeast(start, limits.StartSetup));

    public static readonly Rule DataSetup = Rule.Error(
            "t-su-dat",
            Section,
            "A bit is on SDA at least tSU;DAT before SCL rises."
        )
        .ForEvery<DataChange>((change, limits) => change.Setup.AtLeast(limits.DataSetup));

    public static readonly Rule DataHold = Rule.Error(
            "t-hd-dat",
            Section,
            "SDA keeps its level for at least tHD;DAT after SCL falls. "
                + "Inside a slave it keeps it for 300 ns, to bridge a slow fall."
        )
        .ForEvery<DataChange>((change, limits) => change.Hold.AtLeast(limits.DataHold))
        .ForEvery<DisturbanceOutcome>(SlaveBridgesSlowFall);

    public static readonly Rule DataValid = Rule.Error(
            "t-vd",
            Section,
            "A device that does not lengthen the low phase has its bit on SDA within tVD of SCL falling."
        )
        .ForEvery<DataChange>(BitIsValidInTime);

    public static readonly Rule StopSetup = Rule.Error(
            "t-su-sto",
            Section,
            "Before a STOP, SCL is high for at least tSU;STO."
        )
        .ForEvery<Stop>((stop, limits) => UnstretchedSetupIsAtLeast(stop, limits.StopSetup));

    public static readonly Rule BusFree = Rule.Error(
            "t-buf",
            Section,
            "Between a STOP and the next START, the bus is free for at least tBUF."
        )
        .ForEvery<Start>((start, limits) => start.BusFree?.AtLeast(limits.BusFree) ?? NotApplicable);

    public static readonly Rule RiseTime = Rule.Error(
            "t-rise",
            Section,
            "A line rises from 30 % to 70 % of the supply within tr."
        )
        .ForEvery<Transition>(RisesInTime);

    public static readonly Rule FallTime = Rule.Error(
            "t-fall",
            Section,
            "A line falls from 70 % to 30 % of the supply within tf."
        )
        .ForEvery<Transition>(FallsInTime);

    static Verdict UnstretchedSetupIsAtLeast(Condition condition, Time least) =>
        condition is { Stretched: false, Setup: { } setup } ? setup.AtLeast(least) : NotApplicable;

    // The 300 ns of the table's note 3 are inside the receiver, and do not show on the wire. They are tested by moving
    // SDA within a slow fall of SCL, and seeing whether the slave stays in step.
    static Verdict SlaveBridgesSlowFall(DisturbanceOutcome outcome) =>
        outcome switch
        {
            { Disturbance: not DisturbanceKind.SlowFall } => NotApplicable,
            { Caused: { } effect } => Broken(new UpsetBySlowFall(effect)),
            _ => Held,
        };

    static Verdict BitIsValidInTime(DataChange change, Limits limits)
    {
        // High-speed mode has a longest hold time in place of tVD.
        var delay = change.IsHighSpeed ? change.Hold : change.Valid;
        var verdict = delay.AtMost(limits.DataValid);

        // Note 4: a device that lengthens the low phase owes only the set-up time. So does a master slower than tLOW.
        var mayHaveLengthenedLow = change.OwnLow + change.Resolution > limits.Low;
        if (verdict.IsHeld || !mayHaveLengthenedLow)
            return verdict;

        // Bare lines do not show whether the device that was late is the one that held SCL low.
        return change.By == Role.Unknown ? Undecidable : NotApplicable;
    }

    // In High-speed mode SCL has half the time of SDA, except in its first rise after a repeated START or acknowledge.
    static Verdict RisesInTime(Transition edge, Limits limits) =>
        edge switch
        {
            { IsRising: false } => NotApplicable,
            { IsHighSpeed: true, Line: Line.Scl, Place.ClockInByte: > 0 } => edge.Duration.AtMost(limits.Rise / 2),
            _ => edge.Duration.AtMost(limits.Rise),
        };

    static Verdict FallsInTime(Transition edge, Limits limits) =>
        edge switch
        {
            { IsRising: true } => NotApplicable,
            { IsHighSpeed: true, Line: Line.Scl } => edge.Duration.AtMost(limits.Fall / 2),
            _ => edge.Duration.AtMost(limits.Fall),
        };

    sealed record UpsetBySlowFall(SlaveOutOfStep Effect)
        : UpsetByDisturbance("SDA moved within a slow fall of SCL", Effect);
}
