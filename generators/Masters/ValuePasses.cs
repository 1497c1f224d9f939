using static I2cConformance.Generators.Numbers;

namespace I2cConformance.Generators;

/// <summary>Passes that leave smaller addresses and bytes.</summary>
internal static class ValuePasses
{
    /// <summary>Most faults depend on no value, and plain data makes many later candidates the same one.</summary>
    public static void ZeroEverything(ScenarioShrinker shrinker)
    {
        var lowest = shrinker.Space.Addresses[0];
        shrinker.Try(shrinker.Best.Select(message => message with { Address = lowest }));
        shrinker.Try(
            shrinker.Best.Select(message =>
                FirstByte.IsTenBitPrefix(message.Address) ? message with { Address = FirstByte.PrefixOf(0) } : message
            )
        );
        shrinker.Try(shrinker.Best.Select(message => message with { Data = [.. new byte[message.Data.Count]] }));
    }

    public static void LowerAddresses(ScenarioShrinker shrinker)
    {
        var (addresses, indexes) = (shrinker.Space.Addresses, shrinker.MessageIndexes());

        // Equal addresses move together first: a fault may need them equal.
        foreach (
            var group in indexes
                .GroupBy(index => shrinker[index].Address)
                .Select(group => group.ToList())
                .Concat(indexes.Select(index => new List<MessageIndex> { index }))
                .ToList()
        )
            Lower(shrinker[group[0]].Address, addresses[0], address =>
                addresses.Contains(address)
                && shrinker.Try(
                    group.Aggregate(shrinker.Best, (scenario, index) =>
                        index.Replace(scenario, shrinker[index] with { Address = address })
                    )
                )
            );
    }

    public static void LowerBytes(ScenarioShrinker shrinker)
    {
        var indexes = shrinker.MessageIndexes();
        foreach (var index in indexes)
            shrinker.DeleteRuns(
                () => shrinker[index].Data.Count,
                (start, length) =>
                    TryData(index, (position, value) => position >= start && position < start + length ? 0 : value)
            );

        foreach (
            var shared in shrinker
                .Best.Messages.SelectMany(message => message.Data)
                .CountBy(value => value)
                .Where(count => count is { Key: > 0, Value: > 1 })
                .ToList()
        )
        {
            var before = shrinker.Best;
            Lower(shared.Key, 0, lower =>
                shrinker.Try(
                    before.Select(message =>
                        message with
                        {
                            Data = [.. message.Data.Select(value => value == shared.Key ? (byte)lower : value)],
                        }
                    )
                )
            );
        }
        foreach (var index in indexes)
        foreach (var at in Enumerable.Range(0, shrinker[index].Data.Count))
            Lower(shrinker[index].Data[at], 0, lower =>
                TryData(index, (position, value) => position == at ? lower : value)
            );

        bool TryData(MessageIndex index, Func<int, int, int> change) =>
            shrinker.Try(
                index,
                shrinker[index] with
                {
                    Data = [.. shrinker[index].Data.Select((value, position) => (byte)change(position, value))],
                }
            );
    }
}
