using static I2cConformance.Spec.SmbusLimits;
using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>SMBus bounds how slow the clock may be, so that a device can tell that the bus is stuck.</summary>
internal static class SmbusTimeout
{
    const string NoTimeout = "no time-out";

    public static readonly Rule Rule = Rule.Error(
            "smbus-timeout",
            "UM10204 4.2",
            "On SMBus the clock is at least 10 kHz, and is high for at most 50 µs. "
                + "A device gives up on a low clock after 25 to 35 ms."
        )
        .Optional()
        .ForEvery<WireByte>(Profile.Smbus, ClockKeepsGoing)
        .ForEvery<Overrun>(Profile.Smbus, MasterGivesUpInTime)
        .ForEvery<Turn>(Profile.Smbus, SlaveHasGivenUp)
        .ForEvery<DisturbanceOutcome>(SlaveWaitsLongEnough);

    static Verdict ClockKeepsGoing(WireByte wireByte)
    {
        // SMBus has no High-speed mode.
        if (wireByte.IsHighSpeed)
            return NotApplicable;
        var pulses = wireByte.Pulses;

        var highPhases = FirstNotHeld(pulses, pulse => pulse.High.AtMost(LongestHigh));
        if (!highPhases.IsHeld)
            return highPhases.Because(new OutsideLimit(Kind: "long high phase"));

        var lowPhases = FirstNotHeld(pulses, pulse => pulse.Low.AtMost(LatestTimeout));
        if (!lowPhases.IsHeld)
            return lowPhases.Because(new WentOnPastTimeout());

        // Some long periods are a pause, which smbus-extend limits. The clock is slow only if all of a byte's are long.
        // Even that may be a slave's stretching, on bare lines.
        var isSlow = pulses[1..].All(pulse => !pulse.Stretched && PeriodIsShortEnough(pulse).IsBroken);
        return isSlow
            ? PeriodIsShortEnough(pulses[1])
                .Because(new OutsideLimit(Kind: "slow clock"))
                .Unless(wireByte.IsOnBareLines)
            : Held;
    }

    static Verdict PeriodIsShortEnough(Pulse pulse) => pulse.Period?.AtMost(LongestPeriod) ?? NotApplicable;

    static Verdict FirstNotHeld(ValueList<Pulse> pulses, Func<Pulse, Verdict> predicate) =>
        pulses.Select(predicate).FirstOrDefault(verdict => !verdict.IsHeld, Held);

    static Verdict MasterGivesUpInTime(Overrun overrun)
    {
        // A master that goes on without giving up is left to stretch-honored.
        if (!overrun.GaveUp)
            return NotApplicable;

        // A slave's 25 ms are for its whole transaction, so a master may count earlier stretches towards its time-out.
        // It may also count from the fall of SCL, which is up to a period before it let go.
        var counted = overrun.Wait.WaitedBefore + overrun.Waited + LongestPeriod;
        if (counted < EarliestTimeout)
            return Broken(new GaveUpEarly(overrun.Waited));
        return overrun.Waited > LatestTimeout ? Broken(new GaveUpLate(overrun.Waited)) : Held;
    }

    static Verdict SlaveHasGivenUp(Turn turn) =>
        turn switch
        {
            { FollowsTimeout: false } or { Moved: not null } => NotApplicable,
            { HoldsSda: true } => Broken(new SlaveWentOn()),
            _ => Held,
        };

    static Verdict SlaveWaitsLongEnough(DisturbanceOutcome outcome) =>
        outcome switch
        {
            { Disturbance: not DisturbanceKind.LongLow } => NotApplicable,
            { Caused: { } effect } => Broken(new UpsetByLongLow(effect)),
            _ => Held,
        };

    sealed record WentOnPastTimeout() : Reason(NoTimeout, "The transfer went on past the time-out.");

    sealed record GaveUpEarly(Time Waited)
        : Reason(
            Kind: "early time-out",
            $"The master gave up after {Waited.Rounded(3)}, where a slave may stretch for {EarliestTimeout}."
        );

    sealed record GaveUpLate(Time Waited)
        : Reason(NoTimeout, $"The master waited {Waited.Rounded(3)}, where it must give up by {LatestTimeout}.");

    sealed record SlaveWentOn : HeldSdaWithNoPart
    {
        public SlaveWentOn()
            : base(NoKind) =>
            Sentence =
                $"After SCL had been low for {LatestTimeout}, "
                + "the slave went on with the message and held SDA low.";
    }

    sealed record UpsetByLongLow(SlaveOutOfStep Effect)
        : UpsetByDisturbance($"SCL had been low for less than {EarliestTimeout}", Effect);
}
