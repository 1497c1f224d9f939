namespace I2cConformance.Spec;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A sentence with a space before it, or nothing if no word is near.</summary>
    public static string Suggestion(string written, IEnumerable<string> known) =>
        Nearest(written, known) is { } near ? $" Did you mean '{near}'?" : "";

    public static string? Nearest(string written, IEnumerable<string> known)
    {
        var word = Words.Excerpt(written).ToLowerInvariant();
        return known
            .Select(candidate => (candidate, Distance: Distance(word, candidate.ToLowerInvariant())))
            .Where(entry => entry.Distance <= Math.Max(1, (word.Length + 1) / 3) || Shares(word, entry.candidate))
            .OrderBy(entry => entry.Distance)
            .Select(entry => entry.candidate)
            .FirstOrDefault();

        static bool Shares(string a, string b) =>
            Math.Min(a.Length, b.Length) >= 3
            && (a.Contains(b, StringComparison.Ordinal) || b.Contains(a, StringComparison.Ordinal));
    }

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other.</summary>
    static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        for (var j = 0; j <= b.Length; j++)
        {
            cost[i, j] =
                i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                    );
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
        }
        return cost[a.Length, b.Length];
    }
}
