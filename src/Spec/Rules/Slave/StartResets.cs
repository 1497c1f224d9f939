using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// This is note 4 of the section. The suite's master makes repeated STARTs, and STARTs after messages that it cut
/// short. The rule holds when the slave then acknowledges its address. It is broken when the slave falls out of step in
/// that address byte, and stays in step if the same message follows a whole transaction (see <c>Blame</c> in the
/// engine).
/// </summary>
internal static class StartResets
{
    public static readonly Rule Rule = Rule.Error(
            "start-resets",
            "UM10204 3.1.10",
            "After any START, however misplaced and whatever came before it, a slave expects an address."
        )
        .ForEvery<DisturbanceOutcome>(StaysInStep);

    static Verdict StaysInStep(DisturbanceOutcome outcome) =>
        outcome switch
        {
            { Disturbance: not DisturbanceKind.Start } => NotApplicable,
            { Caused: { } effect } => Broken(new UpsetByStart(effect)),
            _ => Held,
        };

    sealed record UpsetByStart(SlaveOutOfStep Effect)
        : UpsetByDisturbance("a START that did not follow a whole transaction", Effect);
}
