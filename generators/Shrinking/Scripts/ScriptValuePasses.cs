namespace I2cConformance.Generators;

/// <summary>Shrink passes that leave a script smaller pointers, bytes and addresses.</summary>
internal static class ScriptValuePasses
{
    /// <summary>
    /// A fault may hang on how far apart its pointers are. So all are lowered by the same amount, and then those that
    /// are equal are lowered together.
    /// </summary>
    public static void LowerPointers(ScriptShrinker shrinker)
    {
        var space = shrinker.Space;
        var writes = shrinker.Indexes().Where(index => Pointers.IsIn(shrinker[index], space)).ToArray();
        var byPointer = writes.ToLookup(index => Pointers.Of(shrinker[index], space));
        LowerPointersTogether(shrinker, writes);
        foreach (var samePointer in byPointer)
            LowerPointersTogether(shrinker, [.. samePointer]);
    }

    public static void LowerBytes(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes())
        {
            ValueList<byte> Data() => shrinker[index].Data;

            bool TryData(ValueList<byte> data) =>
                shrinker.TryOperation(index, operation => operation with { Data = data });

            ListPasses.ZeroBytes(Data, TryData);
            ListPasses.LowerBytes(Data, TryData);
        }
    }

    /// <summary>Lowers every address but the slave's own, which is the simplest.</summary>
    public static void LowerAddresses(ScriptShrinker shrinker)
    {
        foreach (var index in shrinker.Indexes())
        {
            bool TryAddress(int address) =>
                shrinker.TryOperation(index, operation => operation with { Address = address });

            if (shrinker[index].Address != shrinker.Space.Address)
                NumberPasses.Lower(shrinker[index].Address, least: KnownAddresses.LowestOrdinary, TryAddress);
        }
    }

    static void LowerPointersTogether(ScriptShrinker shrinker, OperationIndex[] writes)
    {
        // A pointer on its own is lowered with the other bytes.
        if (writes.Length < 2)
            return;

        var before = shrinker.Best;
        var lowest = writes.Min(index => Pointers.Of(shrinker[index], shrinker.Space));
        NumberPasses.Lower(lowest, least: 0, TryLowest);

        bool TryLowest(int lower)
        {
            var candidate = before;
            foreach (var index in writes)
                candidate = index.Change(candidate, write => Pointers.Moved(write, by: lower - lowest, shrinker.Space));
            return shrinker.Try(candidate);
        }
    }
}
