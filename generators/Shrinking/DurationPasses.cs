namespace I2cConformance.Generators;

/// <summary>Shrinks the durations of a case.</summary>
internal static class DurationPasses
{
    /// <summary>Brings each duration as near to nominal as the fault allows.</summary>
    public static void BringNearerNominal<TCase>(Shrinker<TCase> shrinker)
        where TCase : TestCase
    {
        foreach (var duration in shrinker.AdjustableDurations)
        {
            bool TryDuration(Time time) => shrinker.Try((TCase)duration.Set(shrinker.Best, time));

            var bracket = ClimbLadder(duration, TryDuration);
            if (bracket.Failing != Time.Forever)
                Bisect(duration, bracket, TryDuration);
        }
    }

    /// <summary>
    /// A fault may show only in certain windows of time. Climbing a fixed ladder finds the first of them, wherever the
    /// search came upon the fault.
    /// </summary>
    static Bracket ClimbLadder(AdjustableDuration duration, Func<Time, bool> tryDuration)
    {
        var passing = duration.Nominal;
        foreach (var rung in Durations.Ladder.Where(rung => rung > duration.Nominal && rung < duration.Value))
        {
            var isAccepted = tryDuration(rung);
            if (isAccepted)
                return new(passing, Failing: rung);
            passing = rung;
        }
        return new(passing, Failing: duration.Value);
    }

    static void Bisect(AdjustableDuration duration, Bracket bracket, Func<Time, bool> tryDuration)
    {
        while (true)
        {
            var middle = duration.Snap((bracket.Passing + bracket.Failing) / 2);
            if (middle == bracket.Passing || middle == bracket.Failing)
                return;
            var isAccepted = tryDuration(middle);
            bracket = isAccepted ? bracket with { Failing = middle } : bracket with { Passing = middle };
        }
    }

    /// <summary>Two durations that a fault's threshold lies between. Either may be the longer.</summary>
    sealed record Bracket(Time Passing, Time Failing);
}
