using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Keeps generators that depend on a drawn value, so that each is built only once.</summary>
/// <remarks>
/// Running a generator is cheap, but building one is not, and every <c>from</c> after a query's first builds one for
/// each value that is drawn. So the generators that run for each of a master's transfers are joined with <c>Zip</c>
/// where they are independent, and come from a cache where they are not.
/// </remarks>
internal static class GenCache
{
    /// <summary>The same function, but it gives the same generator for equal keys. Any thread may call it.</summary>
    public static Func<TKey, Gen<T>> Of<TKey, T>(Func<TKey, Gen<T>> build)
        where TKey : notnull
    {
        var built = new ConcurrentDictionary<TKey, Gen<T>>();
        return key => built.GetOrAdd(key, build);
    }

    /// <summary>Arrays whose length is drawn too.</summary>
    public static Gen<T[]> ArraysOf<T>(this Gen<T> items, Gen<int> lengths) =>
        lengths.SelectMany(Of((int length) => items.ArrayOf(length)));
}
