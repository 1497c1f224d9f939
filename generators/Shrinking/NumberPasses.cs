namespace I2cConformance.Generators;

/// <summary>Shrinks any one number of a case, such as an address, a byte or a pointer.</summary>
internal static class NumberPasses
{
    /// <summary>
    /// Lowers a number as far as the fault allows. Faults hang on single bits or on thresholds, so this tries single
    /// bits, then clears bits, and then bisects.
    /// </summary>
    /// <param name="value">The number as it is.</param>
    /// <param name="least">The lowest that it may become.</param>
    /// <param name="tryValue">Tries another number in its place, and says whether that was accepted.</param>
    public static void Lower(int value, int least, Func<int, bool> tryValue)
    {
        var best = value;
        foreach (var candidate in SingleBits(value, least))
            Offer(candidate);
        for (var bit = int.Log2(best); bit >= 0; bit--)
            Offer(best & ~(1 << bit));

        var isAboveThreshold = Offer(best - 1);
        if (isAboveThreshold)
            Bisect();

        void Bisect()
        {
            var passing = least;
            while (best - passing > 1)
            {
                var middle = (passing + best) / 2;
                var isAccepted = Offer(middle);
                if (!isAccepted)
                    passing = middle;
            }
        }

        bool Offer(int candidate)
        {
            if (candidate < least || candidate >= best)
                return false;
            var isAccepted = tryValue(candidate);
            if (isAccepted)
                best = candidate;
            return isAccepted;
        }
    }

    /// <summary>The least number, and each single bit alone and on top of it, in rising order.</summary>
    static IEnumerable<int> SingleBits(int value, int least) =>
        Enumerable
            .Range(0, int.Log2(value) + 1)
            .SelectMany(bit => new[] { 1 << bit, least | (1 << bit) })
            .Append(least)
            .Distinct()
            .Order();
}
