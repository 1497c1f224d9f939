namespace I2cConformance.Generators;

/// <summary>Passes that leave fewer transfers, messages and bytes.</summary>
internal static class StructurePasses
{
    public static void DeleteTransfers(ScenarioShrinker shrinker) =>
        shrinker.DeleteRuns(
            () => shrinker.Best.Transfers.Count,
            (start, length) =>
                length < shrinker.Best.Transfers.Count
                && shrinker.Try(new Scenario(shrinker.Best.Transfers.Without(start, length)))
        );

    public static void DeleteMessages(ScenarioShrinker shrinker)
    {
        for (var t = 0; t < shrinker.Best.Transfers.Count; t++)
        {
            var index = t;
            shrinker.DeleteRuns(
                () => Current().Messages.Count,
                (start, length) =>
                    length < Current().Messages.Count
                    && shrinker.Try(index, Current() with { Messages = Current().Messages.Without(start, length) })
            );

            // A register master cannot lose a message, but it can trade a register read for a register write.
            if (shrinker.Space.Supports.RegistersOnly && Current().Messages is [var pointer, _])
                shrinker.Try(index, Current() with { Messages = [pointer with { Data = [pointer.Data[0], 0] }] });

            Transfer Current() => shrinker.Best.Transfers[index];
        }
    }

    public static void DeleteData(ScenarioShrinker shrinker)
    {
        foreach (var index in shrinker.MessageIndexes())
            shrinker.DeleteRuns(
                () => shrinker[index].Data.Count,
                (start, length) => shrinker.Try(index, Without(shrinker[index], start, length))
            );
    }

    /// <summary>A read cannot usually be empty, so it is also tried as an empty write.</summary>
    public static void TurnReadsIntoWrites(ScenarioShrinker shrinker)
    {
        foreach (var index in shrinker.MessageIndexes().Where(index => shrinker[index].Direction == Direction.Read))
        {
            var write = shrinker[index] with { Direction = Direction.Write };
            if (!shrinker.Try(index, Without(write, 0, write.Data.Count)))
                shrinker.Try(index, write);
        }
    }

    /// <summary>A fault that needs two messages may not need a STOP between them.</summary>
    public static void JoinTransfers(ScenarioShrinker shrinker)
    {
        if (shrinker.Best.Transfers is [var first, var second])
            shrinker.Try(new Scenario([first with { Messages = [.. first.Messages, .. second.Messages] }]));
    }

    /// <summary>Cuts data out. Disturbances keep to their bytes, and those on a cut byte move to the one before.</summary>
    static Message Without(Message message, int start, int length)
    {
        var shorter = message with
        {
            Data = message.Data.Without(start, length),
            NackAt = message.NackAt is { } refused ? Moved(refused) : null,
        };
        return shorter.WithStretches(
            message.Stretches.Select(stretch =>
                stretch.Slot == Slot.End
                    ? stretch
                    : stretch with
                    {
                        Slot = new(9 * Moved(stretch.Slot.Clock / 9) + stretch.Slot.Clock % 9),
                    }
            )
        );

        int Moved(int index) => index <= start ? index : Math.Max(start, index - length);
    }
}
