namespace I2cConformance.Generators;

/// <summary>Passes that leave a script fewer and smaller bytes. A write and its read-back often fail only if they change together.</summary>
internal static class DataPasses
{
    /// <summary>How many operations are tried in pairs.</summary>
    const int MostPaired = 8;

    public static void Delete(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes)
            shrinker.DeleteRuns(
                () => shrinker[index].Data.Count,
                (start, length) => shrinker.Try(index, Without(shrinker[index], start, length))
            );
    }

    public static void DeleteTogether(ScriptShrinker shrinker)
    {
        var (indexes, skip) = (shrinker.Indexes.TakeLast(MostPaired).ToArray(), shrinker.Space.Habits.PointerLength);
        foreach (var (position, index) in indexes.Index())
        {
            // The first bytes of a write or a read go, and its pointer moves on to match.
            var pointed = shrinker[index].Direction == Direction.Write || position == 0 ? index : indexes[position - 1];
            var first = pointed == index ? skip : 0;
            if (HasPointer(shrinker, pointed))
                shrinker.DeleteRuns(
                    () => shrinker[index].Data.Count - first,
                    (start, length) =>
                        start == 0
                        && shrinker.Try(
                            Repointed(
                                shrinker,
                                index.Replace(shrinker.Best, Without(shrinker[index], first, length)),
                                pointed,
                                length
                            )
                        )
                );

            // The same bytes go from a write and from a later read.
            foreach (
                var read in indexes
                    .Skip(position + 1)
                    .Where(later =>
                        shrinker[later].Direction == Direction.Read && shrinker[index].Direction == Direction.Write
                    )
            )
                shrinker.DeleteRuns(
                    () => Math.Min(shrinker[index].Data.Count - skip, shrinker[read].Data.Count),
                    (start, length) =>
                        shrinker.Try(
                            read.Replace(
                                index.Replace(shrinker.Best, Without(shrinker[index], skip + start, length)),
                                Without(shrinker[read], start, length)
                            )
                        )
                );
        }
    }

    /// <summary>Where only the two ends of a long write matter, two short writes will do.</summary>
    public static void DeleteMiddle(ScriptShrinker shrinker)
    {
        var skip = shrinker.Space.Habits.PointerLength;
        foreach (
            var index in shrinker
                .Indexes.Reverse()
                .Where(index => HasPointer(shrinker, index) && shrinker[index].Data.Count > 2 * skip + 3)
        )
        {
            var (write, transaction) = (shrinker[index], shrinker.Best.Transactions[index.Transaction]);
            var (head, tail) = (
                Resized(write, write.Data[..(skip + 1)]),
                shrinker.Space.Writing(PointerOf(shrinker, write) + write.Data.Count - skip - 1, write.Data[^1])
            );
            shrinker.Try(
                shrinker.Best.Transactions.With(
                    index.Transaction,
                    transaction with
                    {
                        Operations =
                        [
                            .. transaction.Operations[..index.Operation],
                            head,
                            tail with
                            {
                                Address = write.Address,
                            },
                            .. transaction.Operations[(index.Operation + 1)..],
                        ],
                    }
                )
            );
        }
    }

    /// <summary>All pointers move down by the same amount, and then those that are equal move together.</summary>
    public static void LowerPointers(ScriptShrinker shrinker)
    {
        var pointed = shrinker.Indexes.Where(index => HasPointer(shrinker, index)).ToList();
        foreach (
            var group in pointed
                .GroupBy(index => PointerOf(shrinker, shrinker[index]))
                .Select(group => group.ToList())
                .Prepend(pointed)
                .Where(group => group.Count > 1)
                .ToList()
        )
        {
            var (before, lowest) = (shrinker.Best, group.Min(index => PointerOf(shrinker, shrinker[index])));
            Numbers.Lower(lowest, 0, lower =>
                shrinker.Try(
                    group.Aggregate(before, (script, index) => Repointed(shrinker, script, index, lower - lowest))
                )
            );
        }
    }

    public static void LowerBytes(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes)
        {
            shrinker.DeleteRuns(
                () => shrinker[index].Data.Count,
                (start, length) =>
                    shrinker.Try(
                        index,
                        shrinker[index] with
                        {
                            Data =
                            [
                                .. shrinker[index]
                                    .Data.Select((value, at) => at >= start && at < start + length ? (byte)0 : value),
                            ],
                        }
                    )
            );
            foreach (var at in Enumerable.Range(0, shrinker[index].Data.Count))
                Numbers.Lower(shrinker[index].Data[at], 0, lower =>
                    shrinker.Try(index, shrinker[index] with { Data = shrinker[index].Data.With(at, (byte)lower) })
                );
        }
    }

    /// <summary>Other data, with the disturbances kept at their bits of the last byte that is left.</summary>
    public static Operation Resized(Operation operation, ValueList<byte> data) =>
        Moved(operation with { Data = data }, index => Math.Min(index, data.Count));

    static Operation Without(Operation operation, int start, int length) =>
        Moved(operation with { Data = operation.Data.Without(start, length) }, index =>
            index <= start ? index : Math.Max(start, index - length)
        );

    static Operation Moved(Operation operation, Func<int, int> toByte)
    {
        Slot Move(Slot slot) => slot == Slot.End ? slot : new(9 * toByte(slot.Clock / 9) + slot.Clock % 9);
        return operation with
        {
            Cut = operation.Cut is { } cut ? cut with { Slot = Move(cut.Slot) } : null,
            Pause = operation.Pause is { } pause ? pause with { Slot = Move(pause.Slot) } : null,
            Spike = operation.Spike is { } spike ? spike with { Slot = Move(spike.Slot) } : null,
        };
    }

    static bool HasPointer(ScriptShrinker shrinker, OperationIndex index) =>
        shrinker.Space.Habits.PointerLength is > 0 and var length
        && shrinker[index] is { Direction: Direction.Write, IsForAnother: false } write
        && write.Data.Count >= length;

    static int PointerOf(ScriptShrinker shrinker, Operation write) =>
        write.Data.Take(shrinker.Space.Habits.PointerLength).Aggregate(0, (pointer, value) => pointer << 8 | value);

    static Script Repointed(ScriptShrinker shrinker, Script script, OperationIndex index, int by)
    {
        var write = index.In(script);
        return index.Replace(
            script,
            write with
            {
                Data = shrinker
                    .Space.Writing(PointerOf(shrinker, write) + by, write.Data[shrinker.Space.Habits.PointerLength..])
                    .Data,
            }
        );
    }
}
