using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Generators of things that happen only some of the time.</summary>
internal static class Chance
{
    static readonly Gen<int> Percentiles = Gen.Choose(1, 100);

    public static Gen<bool> Half { get; } = OneIn(2);

    public static Gen<bool> OneIn(int times) => Gen.Choose(1, times).Select(drawn => drawn == 1);

    /// <summary>The same values, but with so many per cent of them changed.</summary>
    public static Gen<T> Sometimes<T>(this Gen<T> values, int percent, Func<T, T> change) =>
        values.Zip(Percentiles, (value, percentile) => percentile <= percent ? change(value) : value);

    /// <summary>The same values, but with so many per cent of them changed in a random way.</summary>
    public static Gen<T> Sometimes<T>(this Gen<T> values, int percent, Func<T, Gen<T>> change) =>
        Gen.Frequency((percent, values.SelectMany(change)), (100 - percent, values));
}
