namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a script fewer bytes.</summary>
internal static class ScriptDataPasses
{
    /// <summary>How many of the last operations are tried in pairs.</summary>
    const int MostPaired = 8;

    public static void Delete(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes())
        {
            foreach (var chunk in Chunk.Of(() => shrinker[index].Data.Count))
                shrinker.TryOperation(index, operation => Without(operation, chunk));
        }
    }

    /// <summary>A write and its read-back often keep failing only if they change together.</summary>
    public static void DeleteInPairs(ScriptShrinker shrinker)
    {
        var indexes = shrinker.Indexes().TakeLast(MostPaired).ToArray();
        foreach (var (position, index) in indexes.Index())
        {
            if (shrinker[index].Direction == Direction.Write)
            {
                DeleteFirstBytes(shrinker, index, pointerIndex: index);
                foreach (var later in indexes.Skip(position + 1))
                {
                    if (shrinker[later].Direction == Direction.Read)
                        DeleteFromBoth(shrinker, write: index, read: later);
                }
            }
            else if (position > 0)
            {
                DeleteFirstBytes(shrinker, index, pointerIndex: indexes[position - 1]);
            }
        }
    }

    /// <summary>Where only the two ends of a long write matter, two short writes will do.</summary>
    public static void DeleteMiddle(ScriptShrinker shrinker)
    {
        // Two writes of one byte each have two addresses and two pointers, so a write must be longer to gain.
        var longestNotWorthSplitting = 2 * shrinker.Space.Habits.PointerLength + 3;

        // This adds operations, so it goes from the back, where that leaves the indexes still to come as they are.
        foreach (var index in shrinker.Indexes().Reverse())
        {
            var write = shrinker[index];
            if (!Pointers.IsIn(write, shrinker.Space) || write.Data.Count <= longestNotWorthSplitting)
                continue;

            var operations = shrinker.Best.Transactions[index.Transaction].Operations;
            ValueList<Operation> split =
            [
                .. operations[..index.Operation],
                .. FirstAndLastBytes(write, shrinker.Space),
                .. operations[(index.Operation + 1)..],
            ];
            shrinker.TryTransaction(index.Transaction, transaction => transaction with { Operations = split });
        }
    }

    /// <summary>
    /// Tries each operation as a probe, as an empty write, as a write, and at the slave's own address.
    /// </summary>
    public static void MakeOperationsPlainer(ScriptShrinker shrinker)
    {
        var probe = shrinker.Space.Probe;
        foreach (var index in shrinker.Indexes())
        {
            shrinker.TryOperation(index, AsProbe);
            shrinker.TryOperation(index, operation => WithData(AsWrite(operation), []));
            shrinker.TryOperation(index, AsWrite);
            shrinker.TryOperation(index, AtOwnAddress);
        }

        Operation AsProbe(Operation operation) =>
            WithData(AtOwnAddress(operation) with { Direction = probe.Direction }, probe.Data);

        Operation AtOwnAddress(Operation operation) => operation with { Address = probe.Address, IsForAnother = false };

        static Operation AsWrite(Operation operation) => operation with { Direction = Direction.Write };
    }

    /// <summary>Deletes the first bytes of a write or a read, and moves its pointer on to match.</summary>
    /// <param name="shrinker">Holds the script.</param>
    /// <param name="index">The operation that loses bytes.</param>
    /// <param name="pointerIndex">The write that holds its pointer: itself, or the one before a read.</param>
    static void DeleteFirstBytes(ScriptShrinker shrinker, OperationIndex index, OperationIndex pointerIndex)
    {
        var space = shrinker.Space;
        if (!Pointers.IsIn(shrinker[pointerIndex], space))
            return;

        var dataStart = pointerIndex == index ? space.Habits.PointerLength : 0;
        foreach (var chunk in Chunk.Of(() => shrinker[index].Data.Count - dataStart).Where(chunk => chunk.Start == 0))
        {
            var shorter = index.Replace(shrinker.Best, Without(shrinker[index], chunk with { Start = dataStart }));
            shrinker.Try(pointerIndex.Change(shorter, write => Pointers.Moved(write, by: chunk.Length, space)));
        }
    }

    /// <summary>Deletes the same bytes from a write and from a later read.</summary>
    static void DeleteFromBoth(ScriptShrinker shrinker, OperationIndex write, OperationIndex read)
    {
        var pointerLength = shrinker.Space.Habits.PointerLength;
        int BytesInBoth() => Math.Min(shrinker[write].Data.Count - pointerLength, shrinker[read].Data.Count);

        foreach (var chunk in Chunk.Of(BytesInBoth))
        {
            var written = chunk with { Start = pointerLength + chunk.Start };
            var shorter = write.Change(shrinker.Best, operation => Without(operation, written));
            shrinker.Try(read.Change(shorter, operation => Without(operation, chunk)));
        }
    }

    /// <summary>Two writes that put the first and the last byte of this one in the same places.</summary>
    static Operation[] FirstAndLastBytes(Operation write, ScriptSpace space)
    {
        var pointerLength = space.Habits.PointerLength;
        var lastPlace = Pointers.Of(write, space) + write.Data.Count - pointerLength - 1;
        var first = WithData(write, write.Data[..(pointerLength + 1)]);
        var last = space.Writing(lastPlace, write.Data[^1]) with { Address = write.Address };
        return [first, last];
    }

    /// <summary>Replaces the data. A disturbance that would be past the end moves to the last byte.</summary>
    static Operation WithData(Operation operation, ValueList<byte> data) =>
        WithDisturbancesMoved(operation with { Data = data }, byteIndex => Math.Min(byteIndex, data.Count));

    /// <summary>
    /// Deletes data. Disturbances keep to their bytes, and those on a deleted byte move to the one before.
    /// </summary>
    static Operation Without(Operation operation, Chunk chunk)
    {
        var shorter = operation with { Data = operation.Data.Without(chunk.Start, chunk.Length) };
        return WithDisturbancesMoved(shorter, chunk.ByteIndexAfterDeletion);
    }

    static Operation WithDisturbancesMoved(Operation operation, Func<int, int> newByteIndex)
    {
        Slot Moved(Slot slot) => MessageSlots.Moved(slot, newByteIndex);

        return operation with
        {
            Cut = operation.Cut is { } cut ? cut with { Slot = Moved(cut.Slot) } : null,
            Pause = operation.Pause is { } pause ? pause with { Slot = Moved(pause.Slot) } : null,
            Spike = operation.Spike is { } spike ? spike with { Slot = Moved(spike.Slot) } : null,
        };
    }
}
