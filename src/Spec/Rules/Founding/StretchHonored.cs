using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// A clock is stretched when the master has let go of SCL and a slave still holds it low. If the master then pulls SCL
/// low again, moves SDA or returns before SCL has risen, that is an <see cref="Overrun"/>. A master that waits until
/// SCL rises makes none.
/// <para>
/// The standard sets no limit on a stretch, so any time-out is the master's own policy. So is its way out: a STOP, a
/// bus clear, a fresh try or simply letting go. The rule therefore has to tell a master that gives up from one that
/// never looked. A wait counts as long if it lasts four times the longest phase of the master's own clock, and at
/// least four of the mode's shortest periods. Its <see cref="Aftermath"/> is what the master does from then on.
/// </para>
/// <para>
/// A master can be at fault in the same way with no stretch at all. The search tries that, and then reports it under
/// its own rule and not under this one (see <c>Blame</c> in the engine).
/// </para>
/// <para>
/// The slave's side of the section is left to other rules: pulling SCL down from high to slave-quiet, and stretching
/// inside a High-speed byte to hs-entry.
/// </para>
/// </summary>
internal static class StretchHonored
{
    public static readonly Rule Rule = Rule.Error(
            "stretch-honored",
            "UM10204 3.1.9",
            "While a slave holds SCL low the master waits, or gives up and says so. "
                + "It then counts its high phase from the real rise."
        )
        .NeedsDrives()
        .ForEvery<Overrun>(StopsWaitingOnlyToGiveUp)
        .ForEvery<Pulse>(HighPhaseIsWhole)
        .ForEvery<Condition>(ConditionSetupIsWhole);

    /// <summary>Whether the master left the stretch on purpose, and let its caller know or tried again.</summary>
    public static bool GivesUp(Overrun overrun)
    {
        // After a NACK, a prompt "error" may be about the NACK. It does not show that the stretch was noticed.
        var mayBeAboutNack = overrun is { FollowsNack: true, Status: Status.Error, WaitedLong: false };
        return LooksLikeTimeout(overrun.Wait) && !mayBeAboutNack;
    }

    /// <summary>Whether a master that stopped waiting, with SCL still held low, acted as after a time-out.</summary>
    public static bool LooksLikeTimeout(StretchWait wait) =>
        wait.CallEnding switch
        {
            // It may give up at any time, if it says just that.
            Ending.Returned(Status.Timeout) => true,

            // A general error will do after a long wait, or if the master stopped at once.
            Ending.Returned(Status.Error) => wait is { IsLong: true } or { Aftermath.Clocks: <= 1 },

            // Success is right only if it dropped the transfer and began afresh.
            Ending.Returned(Status.Ok) => wait.IsLong && wait.Aftermath is { SentZeroBit: false, StartedAgain: true },

            // Many drivers can only say "NACK". A master that has lost count says so too, but it goes on sending bits.
            Ending.Returned => wait is { IsLong: true, Aftermath.SentZeroBit: false },

            // It hung or crashed later, which terminates or no-crash reports.
            _ => wait.IsLong,
        };

    /// <summary>
    /// A master can time out just as the slave lets go, so that the wire shows no overrun. What follows such a stretch
    /// may be the master's way out. This gives no verdict: <see cref="MasterCheck"/> uses it to stop judging there.
    /// </summary>
    public static bool MayHaveTimedOutAsItEnded(StretchWait wait) =>
        wait.CallEnding switch
        {
            Ending.Returned(Status.Timeout or Status.Error) => true,
            Ending.Returned(Status.Ok) => wait is { IsLong: true, Aftermath.StartedAgain: true },
            Ending.Returned => wait is { IsLong: true, Aftermath.SentZeroBit: false },
            _ => false,
        };

    static Verdict StopsWaitingOnlyToGiveUp(Overrun overrun)
    {
        if (GivesUp(overrun))
            return Held;
        var lost = LostBy(overrun);
        return overrun.WaitedLong
            ? Broken(new WentOnAfterTimeout(lost, overrun.Waited, overrun.Status))
            : Broken(new DidNotWait(lost));
    }

    static Verdict HighPhaseIsWhole(Pulse pulse, Limits limits) =>
        pulse.Stretched ? CountedFromRealRise(pulse.High, limits.High) : NotApplicable;

    static Verdict ConditionSetupIsWhole(Condition condition, Limits limits) =>
        condition switch
        {
            Stop { Stretched: true, Setup: { } setup } => CountedFromRealRise(setup, limits.StopSetup),
            Start { Stretched: true, Setup: { } setup } => CountedFromRealRise(setup, limits.StartSetup),
            _ => NotApplicable,
        };

    static Verdict CountedFromRealRise(Interval high, Time least) => high.AtLeast(least).Because(new ShortHighPhase());

    static LostSignal LostBy(Overrun overrun) =>
        overrun switch
        {
            { Place.Stage: Stage.Stop } => new("STOP", "let go of SDA for its STOP"),
            { Place.Stage: Stage.RepeatedStart } => new("repeated START", "pulled SDA low for its repeated START"),
            { Move: Move.PulledSclLow } => new("clock", "went on to its next clock"),
            { Move: Move.Returned } => new("clock", "returned"),
            _ => new("clock", "moved SDA on"),
        };

    /// <summary>What never reached the wire, and the master's act that lost it, for the reasons below.</summary>
    sealed record LostSignal(string Name, string Act);

    sealed record DidNotWait(LostSignal Lost)
        : Reason(
            Kind: $"{Lost.Name} lost",
            $"The master {Lost.Act} while the slave was still holding SCL low, "
                + $"so the {Lost.Name} never reached the wire."
        );

    sealed record WentOnAfterTimeout(LostSignal Lost, Time Waited, Status? Status)
        : Reason(
            Kind: $"{Lost.Name} lost after a time-out",
            $"The master waited {Waited.Rounded(3)} for SCL, then {Lost.Act} with the slave still holding SCL low, "
                + $"so the {Lost.Name} never reached the wire."
                + (Status is { } status ? $" It reported {status.Name()}." : "")
        );

    sealed record ShortHighPhase()
        : Reason(
            Kind: "short high phase after a stretch",
            "After a stretch, the master did not count from the real rise of SCL."
        );
}
