namespace I2cConformance.Generators;

/// <summary>Shrinks one number.</summary>
internal static class Numbers
{
    /// <summary>Faults turn on single bits or on thresholds, so this tries the smallest values, clears bits, then bisects.</summary>
    public static void Lower(int value, int least, Func<int, bool> accepts)
    {
        foreach (
            var candidate in Enumerable
                .Range(0, int.Log2(value) + 1)
                .SelectMany(bit => new[] { 1 << bit, least | 1 << bit })
                .Append(least)
                .Distinct()
                .Order()
        )
            Offer(candidate);
        for (var bit = int.Log2(value); bit >= 0; bit--)
            Offer(value & ~(1 << bit));
        if (!Offer(value - 1))
            return;
        for (var passes = least; value - passes > 1; )
            if ((passes + value) / 2 is var middle && !Offer(middle))
                passes = middle;

        bool Offer(int candidate)
        {
            var taken = candidate >= least && candidate < value && accepts(candidate);
            value = taken ? candidate : value;
            return taken;
        }
    }
}
