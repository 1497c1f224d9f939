using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>
/// This is tSP of the timing table. The suite's master makes such spikes only in the modes that demand a filter. The
/// rule is broken when the slave falls out of step after one, and stays in step without it (see <c>Blame</c> in the
/// engine).
/// </summary>
internal static class SpikeFilter
{
    public static readonly Rule Rule = Rule.Error(
            "spike-filter",
            "UM10204 6.1",
            "In the Fast modes, a slave ignores a pulse of under 50 ns on either line."
        )
        .ForEvery<DisturbanceOutcome>(StaysInStep);

    static Verdict StaysInStep(DisturbanceOutcome outcome) =>
        outcome switch
        {
            { Disturbance: not DisturbanceKind.Spike } => NotApplicable,
            { Caused: { } effect } => Broken(new UpsetBySpike(effect)),
            _ => Held,
        };

    sealed record UpsetBySpike(SlaveOutOfStep Effect) : UpsetByDisturbance("a spike", Effect);
}
