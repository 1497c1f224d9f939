using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// The timing table. A high phase that follows a stretch has the same limits, but is judged by
/// <see cref="FoundingRules.StretchHonored"/>, so that one cause gives one finding.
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
        .ForEvery<Start>(
            (start, limits) =>
                start is { Stretched: false, Setup: { } setup } ? setup.AtLeast(limits.StartSetup) : NotApplicable
        );

    public static readonly Rule DataSetup = Rule.Error(
            "t-su-dat",
            Section,
            "A bit is on SDA at least tSU;DAT before SCL rises."
        )
        .ForEvery<DataChange>((change, limits) => change.Setup.AtLeast(limits.DataSetup));

    // The 300 ns of note 3 are inside the receiving device. On the wire the minimum is 0, unless a user raises it,
    // so they are tested only by provoking a slave.
    public static readonly Rule DataHold = Rule.Error(
            "t-hd-dat",
            Section,
            "SDA keeps its level for at least tHD;DAT after SCL falls. Inside a slave it keeps it for 300 ns, to bridge a slow fall."
        )
        .ForEvery<DataChange>((change, limits) => change.Hold.AtLeast(limits.DataHold))
        .ForEvery<Trial>(trial =>
            SlaveRules.Survived(trial, DisturbanceKind.SlowFall, "After SDA moved within a slow fall of SCL")
        );

    // Note 4: a device that lengthens the low phase owes only the set-up time. A master slower than tLOW is such a device.
    // High-speed mode has a longest hold time instead.
    public static readonly Rule DataValid = Rule.Error(
            "t-vd",
            Section,
            "A device that does not lengthen the low phase has its bit on SDA within tVD of SCL falling."
        )
        .ForEvery<DataChange>(
            (change, limits) =>
                (change.IsHighSpeed ? change.Hold : change.Valid).AtMost(limits.DataValid) is var verdict
                && verdict.IsHeld
                    ? Held
                : change.OwnLow + change.Resolution <= limits.Low ? verdict
                : change.By == Role.Unknown ? Undecidable
                : NotApplicable
        );

    public static readonly Rule StopSetup = Rule.Error(
            "t-su-sto",
            Section,
            "Before a STOP, SCL is high for at least tSU;STO."
        )
        .ForEvery<Stop>(
            (stop, limits) =>
                stop is { Stretched: false, Setup: { } setup } ? setup.AtLeast(limits.StopSetup) : NotApplicable
        );

    public static readonly Rule BusFree = Rule.Error(
            "t-buf",
            Section,
            "Between a STOP and the next START, the bus is free for at least tBUF."
        )
        .ForEvery<Start>((start, limits) => start.BusFree?.AtLeast(limits.BusFree) ?? NotApplicable);

    // In High-speed mode SCL has half the time of SDA, but for its first rise after a repeated START or an acknowledge.
    public static readonly Rule RiseTime = Rule.Error(
            "t-rise",
            Section,
            "A line rises from 30 % to 70 % of the supply within tr."
        )
        .ForEvery<Transition>(
            (edge, limits) =>
                edge.IsRising
                    ? edge.Duration.AtMost(
                        edge is { IsHighSpeed: true, Line: Line.Scl } && edge.Place.Clock % 9 > 0
                            ? limits.Rise / 2
                            : limits.Rise
                    )
                    : NotApplicable
        );

    public static readonly Rule FallTime = Rule.Error(
            "t-fall",
            Section,
            "A line falls from 70 % to 30 % of the supply within tf."
        )
        .ForEvery<Transition>(
            (edge, limits) =>
                edge.IsRising
                    ? NotApplicable
                    : edge.Duration.AtMost(
                        edge is { IsHighSpeed: true, Line: Line.Scl } ? limits.Fall / 2 : limits.Fall
                    )
        );

    public static ValueList<Rule> All =>
        [
            ClockFrequency,
            LowTime,
            HighTime,
            StartHold,
            StartSetup,
            DataSetup,
            DataHold,
            DataValid,
            StopSetup,
            BusFree,
            RiseTime,
            FallTime,
        ];
}
