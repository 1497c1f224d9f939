namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a scenario fewer bytes.</summary>
internal static class ScenarioDataPasses
{
    public static void Delete(ScenarioShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes())
        {
            foreach (var chunk in Chunk.Of(() => shrinker[index].Data.Count))
                shrinker.TryMessage(index, message => Without(message, chunk));
        }
    }

    /// <summary>A read cannot usually be empty, so it is tried as an empty write, and then as a full one.</summary>
    public static void TurnReadsIntoWrites(ScenarioShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes())
        {
            if (shrinker[index].Direction != Direction.Read)
                continue;

            var write = shrinker[index] with { Direction = Direction.Write };
            var emptyWrite = Without(write, new Chunk(0, write.Data.Count));
            shrinker.TryInOrder([index.Replace(shrinker.Best, emptyWrite), index.Replace(shrinker.Best, write)]);
        }
    }

    /// <summary>
    /// Deletes data. Disturbances keep to their bytes, and those on a deleted byte move to the one before.
    /// </summary>
    static Message Without(Message message, Chunk chunk)
    {
        var shorter = message with
        {
            Data = message.Data.Without(chunk.Start, chunk.Length),
            NackAt = message.NackAt is { } refused ? chunk.ByteIndexAfterDeletion(refused) : null,
        };
        return shorter.WithStretches(message.Stretches.Select(Moved));

        Stretch Moved(Stretch stretch) =>
            stretch with
            {
                Slot = MessageSlots.Moved(stretch.Slot, chunk.ByteIndexAfterDeletion),
            };
    }
}
