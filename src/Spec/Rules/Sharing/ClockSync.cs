using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// While two masters contend, SCL is the AND of their clocks: the longest low phase and the shortest high phase win.
/// These elements are made only while the master under test is contending, and so not once it has won or lost.
/// </summary>
internal static class ClockSync
{
    public static readonly Rule Rule = Rule.Error(
            "clock-sync",
            "UM10204 3.1.7",
            "Each master holds SCL low from any fall, and counts its high phase from the real rise."
        )
        .Optional()
        .ForEvery<SharedRise>(HeldLowPhase)
        .ForEvery<SharedClockPull>(CountsHighPhaseFromRealRise)
        .ForEvery<SharedSdaMove>(MovesSdaOnlyBetweenBytes);

    static Verdict HeldLowPhase(SharedRise rise) => rise.MasterPulledScl ? Held : Broken(new MissedClock());

    static Verdict CountsHighPhaseFromRealRise(SharedClockPull pull, Limits limits) =>
        pull switch
        {
            // It has already let go once in this low phase, so it has counted a high phase that never came.
            { IsSecondInLowPhase: true } => Broken(new CountedFromOwnRelease()),

            { EndedHighPhase: { } high } when high < limits.High => Broken(new CountedFromOwnRelease()),
            _ => NotApplicable,
        };

    // After a whole byte this is the master's STOP or repeated START. Elsewhere it is a bit, put out too late.
    static Verdict MovesSdaOnlyBetweenBytes(SharedSdaMove move) =>
        move.Place is { Clock: > 0, ClockInByte: 0 } ? NotApplicable : Broken(new MovedSdaWhileHigh());

    sealed record MissedClock()
        : Reason(
            Kind: "missed a clock: it did not hold SCL low after the other master pulled it down",
            "The master missed a clock: it did not hold SCL low after the other master pulled it down."
        );

    sealed record CountedFromOwnRelease()
        : Reason(
            Kind: "counted its high phase from its own release",
            "The master counted its high phase from its own release, while the other master still held SCL low."
        );

    sealed record MovedSdaWhileHigh()
        : Reason(
            Kind: "moved SDA while SCL was high",
            "The master moved SDA while SCL was high, being out of step with the other master's clock."
        );
}
