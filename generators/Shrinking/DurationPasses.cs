namespace I2cConformance.Generators;

/// <summary>Brings each duration as near to nominal as the fault allows.</summary>
internal static class DurationPasses
{
    public static void Shorten<T>(Shrinker<T> shrinker)
        where T : TestCase
    {
        foreach (var dial in shrinker.Dials)
        {
            var (passes, fails) = (dial.Nominal, dial.Value);

            // A fault may show only in windows of time. Climbing a fixed ladder finds the first, wherever the search came in.
            foreach (var rung in Durations.Ladder.Where(rung => rung > dial.Nominal && rung < dial.Value))
                if (Offer(rung))
                    break;
            if (fails == Time.Forever)
                continue;
            while (dial.Snap((passes + fails) / 2) is var middle && middle != passes && middle != fails)
                Offer(middle);

            bool Offer(Time time)
            {
                var taken = shrinker.Try((T)dial.Set(shrinker.Best, time));
                (passes, fails) = taken ? (passes, time) : (time, fails);
                return taken;
            }
        }
    }
}

/// <summary>One duration of a case.</summary>
/// <param name="Name">What a sentence calls it: "a stretch".</param>
/// <param name="Value">Its present value.</param>
/// <param name="Nominal">The value that would make it no disturbance.</param>
/// <param name="Set">Gives it another value.</param>
internal sealed record Dial(string Name, Time Value, Time Nominal, Func<TestCase, Time, TestCase> Set)
{
    /// <summary>One step nearer to nominal.</summary>
    public Time Neighbour => Value > Nominal ? Durations.Before(Value) : Value + Time.Ns(1);

    public static Dial Of<T>(string name, Time value, Time nominal, Func<T, Time, T> set)
        where T : TestCase => new(name, value, nominal, (scenario, time) => set((T)scenario, time));

    public Time Snap(Time time) =>
        time < Time.Ns(1)
            ? Value < Nominal
                ? Time.Zero
                : Nominal
            : Durations.OnGrid(time);
}
