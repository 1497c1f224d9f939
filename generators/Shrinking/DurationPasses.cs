namespace I2cConformance.Generators;

/// <summary>Brings each duration as near to nominal as the fault allows.</summary>
internal static class DurationPasses
{
    public static void Shorten(Shrinker shrinker)
    {
        foreach (var dial in Dial.All(shrinker.Best))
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
                var taken = shrinker.Try(dial.Set(shrinker.Best, time));
                (passes, fails) = taken ? (passes, time) : (time, fails);
                return taken;
            }
        }
    }
}

/// <summary>One duration of a scenario.</summary>
/// <param name="Name">What a sentence calls it: "a stretch".</param>
/// <param name="Value">Its present value.</param>
/// <param name="Nominal">The value that would make it no disturbance.</param>
/// <param name="Set">Gives it another value.</param>
internal sealed record Dial(string Name, Time Value, Time Nominal, Func<Scenario, Time, Scenario> Set)
{
    /// <summary>One step nearer to nominal.</summary>
    public Time Neighbour => Value > Nominal ? Durations.Before(Value) : Value + Time.Ns(1);

    public Time Snap(Time time) => time < Time.Ns(1) ? Value < Nominal ? Time.Zero : Nominal : Durations.OnGrid(time);

    public static List<Dial> All(Scenario scenario) => [.. scenario.Transfers.SelectMany(Of)];

    static IEnumerable<Dial> Of(Transfer transfer, int t)
    {
        if (transfer.Pause != Time.Zero)
            yield return new("a pause", transfer.Pause, Time.Zero, (scenario, time) => new(scenario.Transfers.With(t, scenario.Transfers[t] with { Pause = time })));
        foreach (var (m, message) in transfer.Messages.Index())
        {
            if (message.DataValid is { } valid)
                yield return new("a slave data delay", valid, Message.UsualDataValid, (scenario, time) => Change(scenario, now => now with { DataValid = time }));
            foreach (var (s, stretch) in message.Stretches.Index())
                yield return new("a stretch", stretch.Length, Time.Zero, (scenario, time) => Change(scenario, now => now with { Stretches = now.Stretches.With(s, stretch with { Length = time }) }));

            Scenario Change(Scenario scenario, Func<Message, Message> change) => new MessageIndex(t, m).Replace(scenario, change(scenario.Transfers[t].Messages[m]));
        }
    }
}
