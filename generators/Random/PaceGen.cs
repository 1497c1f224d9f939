using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random timings for the master that drives a slave.</summary>
internal static class PaceGen
{
    static readonly Gen<int> PacingCounts = Gen.Frequency((3, Gen.Constant(1)), (2, Gen.Choose(2, 3)));

    public static Gen<ValueList<Pacing>> Paces(ScriptSpace space)
    {
        var pacings = Gen.OneOf(Enum.GetValues<Phase>().Select(phase => Pacings(space, phase)).ToArray());
        return pacings.ArraysOf(PacingCounts).Select(OnePerPhase);
    }

    static Gen<Pacing> Pacings(ScriptSpace space, Phase phase) =>
        Lengths(space, phase).Select(length => new Pacing(phase, length));

    /// <summary>The least that is allowed, up to a few periods, or up to the longest that is allowed.</summary>
    static Gen<Time> Lengths(ScriptSpace space, Phase phase)
    {
        if (phase == Phase.SlowFall)
            return DurationGen.AtOrBelow(Durations.SlowestFall);

        var least = space.Least(phase);
        var leastAboveZero = Time.Max(least, Time.Ns(1));
        return Gen.Frequency((2, Gen.Constant(least)), (3, UpTo(space.Limits.Period * 4)), (1, UpTo(space.Longest)));

        Gen<Time> UpTo(Time most) => DurationGen.Between(leastAboveZero, Time.Max(leastAboveZero, most));
    }

    static ValueList<Pacing> OnePerPhase(Pacing[] pacings) =>
        [.. pacings.DistinctBy(pacing => pacing.Phase).OrderBy(pacing => pacing.Phase)];
}
