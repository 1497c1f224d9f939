namespace I2cConformance.Generators;

/// <summary>
/// Shrinks any one list of a case. Each pass is given a way to get the list from the best case so far, and a way to
/// try another list in its place.
/// </summary>
internal static class ListPasses
{
    /// <summary>Deletes as many items as the fault allows.</summary>
    public static void Delete<T>(Func<ValueList<T>> current, Func<ValueList<T>, bool> tryList)
    {
        foreach (var chunk in Chunk.Of(() => current().Count))
            tryList(current().Without(chunk.Start, chunk.Length));
    }

    /// <summary>Deletes as many items as the fault allows, but leaves at least one.</summary>
    public static void DeleteAllButOne<T>(Func<ValueList<T>> current, Func<ValueList<T>, bool> tryList)
    {
        foreach (var chunk in Chunk.Of(() => current().Count))
        {
            if (chunk.Length < current().Count)
                tryList(current().Without(chunk.Start, chunk.Length));
        }
    }

    /// <summary>Sets as many bytes to zero as the fault allows.</summary>
    public static void ZeroBytes(Func<ValueList<byte>> current, Func<ValueList<byte>, bool> tryData)
    {
        foreach (var chunk in Chunk.Of(() => current().Count))
            tryData([.. current().Select((value, index) => chunk.Contains(index) ? (byte)0 : value)]);
    }

    /// <summary>Lowers each byte on its own.</summary>
    public static void LowerBytes(Func<ValueList<byte>> current, Func<ValueList<byte>, bool> tryData)
    {
        foreach (var index in Enumerable.Range(0, current().Count))
            NumberPasses.Lower(current()[index], least: 0, lower => tryData(current().With(index, (byte)lower)));
    }
}
