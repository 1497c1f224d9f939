using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>
/// The many small choices behind one generated value. FsCheck seeds it, so a seed still fixes the value. Binding a generator
/// for each choice would cost more than running the case.
/// </summary>
internal sealed class Dice(ulong state)
{
    static readonly Gen<int> HalfSeed = Gen.Choose(0, int.MaxValue - 1);
    static readonly Gen<Dice> Fresh = HalfSeed
        .Two()
        .Select(halves => new Dice((ulong)halves.Item1 << 32 | (uint)halves.Item2));

    public static Gen<T> For<T>(Func<Dice, T> roll) => Fresh.Select(roll);

    /// <summary>Both ends are included.</summary>
    public int Between(int least, int most)
    {
        // SplitMix64.
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return least + (int)Math.BigMul(bits ^ bits >> 31, (ulong)(most - least + 1), out _);
    }

    /// <summary>Evenly spread over the orders of magnitude.</summary>
    public Time Between(Time least, Time most) =>
        Time.Min(
            CaseFile.MaxDuration,
            Durations.OnGrid(
                new(
                    (long)(
                        least.Picoseconds
                        * Math.Pow((double)most.Picoseconds / least.Picoseconds, Between(0, 10_000) / 10_000.0)
                    )
                )
            )
        );

    public bool Chance(int times, int of) => Between(1, of) <= times;

    public T OneOf<T>(params ReadOnlySpan<T> items) => items[Between(0, items.Length - 1)];

    /// <summary>The index of a weight, each as often as it says.</summary>
    public int Weighted(params ReadOnlySpan<int> weights)
    {
        var (index, total) = (0, 0);
        foreach (var weight in weights)
            total += weight;
        for (var left = Between(1, total); (left -= weights[index]) > 0; )
            index++;
        return index;
    }

    public static ValueList<T> Several<T>(int count, Func<T> roll)
    {
        var items = new T[count];
        for (var i = 0; i < count; i++)
            items[i] = roll();
        return new(items);
    }
}
