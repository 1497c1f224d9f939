namespace I2cConformance.Reports;

/// <summary>Puts sentences together.</summary>
internal static class Prose
{
    public static string Capitalised(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..]}";

    /// <summary>Joins sentences into a paragraph. A null stands for one that does not apply.</summary>
    public static string Paragraph(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.OfType<string>());

    /// <summary>Replaces the middle of a long list with a count, such as "... 3 more messages ...".</summary>
    public static List<string> Abridged(IEnumerable<string> items, int most, string plural)
    {
        var all = items.ToList();
        if (all.Count <= most)
            return all;
        var keptAtEachEnd = most / 2;
        var omitted = all.Count - 2 * keptAtEachEnd;
        return [.. all[..keptAtEachEnd], $"... {omitted} more {plural} ...", .. all[^keptAtEachEnd..]];
    }
}
