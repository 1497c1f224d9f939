namespace I2cConformance.Generators;

/// <summary>Shrink passes that move a scenario's NACKs and stretches to earlier places.</summary>
internal static class ScenarioPositionPasses
{
    /// <summary>How many bytes of a message a NACK is tried at.</summary>
    const int EarlyBytes = 3;

    /// <summary>Stretches that end just inside one high phase, just inside two, and well after.</summary>
    static readonly int[] TenthsOfHighPhase = [9, 19, 50];

    /// <summary>Tries each in the first message of all, in the first of its transfer, and in its own.</summary>
    public static void MoveEarlier(ScenarioShrinker shrinker)
    {
        var indexes = shrinker.Indexes();
        foreach (var index in indexes)
        {
            var destinations = new[] { indexes[0], index with { Message = 0 }, index }.Distinct().ToArray();
            if (shrinker[index].NackAt is not null)
                MoveNack(shrinker, index, destinations);

            foreach (var stretch in shrinker[index].Stretches)
            {
                // A stretch that was moved before this one may have taken its slot.
                if (shrinker[index].Stretches.Contains(stretch))
                    MoveStretch(shrinker, index, stretch, destinations);
            }
        }
    }

    static void MoveNack(ScenarioShrinker shrinker, MessageIndex index, MessageIndex[] destinations)
    {
        var without = index.Change(shrinker.Best, message => message.Nacked(index: null));
        shrinker.TryInOrder(
            from destination in destinations
            let message = shrinker[destination]
            from refused in Enumerable.Range(0, Math.Min(MessageSlots.RefusableBytes(message), EarlyBytes))
            select destination.Replace(without, message.Nacked(refused))
        );
    }

    static void MoveStretch(ScenarioShrinker shrinker, MessageIndex index, Stretch stretch, MessageIndex[] destinations)
    {
        var others = shrinker[index].Stretches.Where(other => other != stretch);
        var without = index.Change(shrinker.Best, message => message with { Stretches = [.. others] });
        shrinker.TryInOrder(Candidates());

        IEnumerable<Scenario> Candidates()
        {
            // A line that is stuck from the outset is the earliest endless stretch of all.
            if (stretch.Length == Time.Forever)
                yield return without.ChangeTransfer(index.Transfer, transfer => transfer with { Stuck = Line.Scl });

            foreach (var destination in destinations)
            {
                foreach (var slot in MessageSlots.Early(destination.In(without).Clocks).Append(Slot.End))
                    yield return Placed(destination, slot, stretch.Length);
            }

            // The phases around a START or STOP differ from a bit's, so at the first bit it may take another length.
            foreach (var tenths in TenthsOfHighPhase)
                yield return Placed(destinations[0], new Slot(0), shrinker.Space.TenthsOfHighPhase(tenths));
        }

        Scenario Placed(MessageIndex destination, Slot slot, Time length) =>
            destination.Change(without, message => message.Stretched(slot, length, stretch.LateData));
    }
}
