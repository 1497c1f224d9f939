namespace I2cConformance.Spec;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>A sentence with a space before it, or nothing if no word is near.</summary>
    public static string Suggestion(string written, IEnumerable<string> known) =>
        Nearest(written, known) is { } near ? $" Did you mean '{near}'?" : "";

    /// <summary>A word is near if about one letter in three differs, or if one word is a part of the other.</summary>
    public static string? Nearest(string written, IEnumerable<string> known)
    {
        var word = Words.Excerpt(written).ToLowerInvariant();
        var mostEdits = Math.Max(1, (word.Length + 1) / 3);
        var near =
            from candidate in known
            let edits = EditDistance(word, candidate.ToLowerInvariant())
            where edits <= mostEdits || OneContainsOther(word, candidate)
            orderby edits
            select candidate;
        return near.FirstOrDefault();
    }

    static bool OneContainsOther(string first, string second)
    {
        const int shortestTellingPart = 3;
        return Math.Min(first.Length, second.Length) >= shortestTellingPart
            && (first.Contains(second, StringComparison.Ordinal) || second.Contains(first, StringComparison.Ordinal));
    }

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours from one word to another.</summary>
    static int EditDistance(string from, string to)
    {
        // Each cell is the distance between the first i letters of one word and the first j of the other.
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
                edits[i, j] = i == 0 || j == 0 ? i + j : FewestEdits(i, j);
        }
        return edits[from.Length, to.Length];

        int FewestEdits(int i, int j)
        {
            var byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
            var byChanging = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            var fewest = Math.Min(byInsertingOrDeleting, byChanging);
            var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            return isSwap ? Math.Min(fewest, edits[i - 2, j - 2] + 1) : fewest;
        }
    }
}
