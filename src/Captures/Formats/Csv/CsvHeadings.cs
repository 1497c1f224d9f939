namespace I2cConformance.Captures;

/// <summary>Reads the names and units of a CSV file's columns from the lines above its numbers.</summary>
internal static class CsvHeadings
{
    /// <summary>Gives one for each column of numbers, and for any more that the heading has.</summary>
    public static List<CsvColumn> ColumnsOf(CsvHead head)
    {
        var rows = head
            .Preamble.Where(line => !IsComment(line))
            .Select(head.Split)
            .Where(row => row.Count > 0)
            .ToList();
        var hasUnits = rows is [.., var last] && IsRowOfUnits(last, head.RowWidth);
        var units = hasUnits ? rows[^1] : [];
        var names = Names(head, heading: rows.SkipLast(hasUnits ? 1 : 0).LastOrDefault());
        return Enumerable
            .Range(0, Math.Max(head.RowWidth, names.Count))
            .Select(index =>
                Column(index, names.ElementAtOrDefault(index) ?? "", units.ElementAtOrDefault(index) ?? "")
            )
            .ToList();
    }

    static bool IsComment(string line) => line.TrimStart('"') is [';' or '#', ..];

    /// <summary>The first cell may be anything. A row that says only "logic" is sigrok's heading instead.</summary>
    static bool IsRowOfUnits(List<string> cells, int rowWidth) =>
        cells.Count > 1
        && cells.Skip(1).Take(rowWidth - 1).All(cell => CsvColumn.IsUnit(BareUnit(cell)))
        && cells.Exists(cell => BareUnit(cell) is not ("logic" or ""));

    static List<string> Names(CsvHead head, List<string>? heading)
    {
        var names = heading is not null && heading.Count >= head.RowWidth ? heading : [];

        // sigrok's default heading says only "logic", and the names are in a comment.
        var namesChannels = names.Count > 0 && !names[^1].Equals("logic", StringComparison.OrdinalIgnoreCase);
        var listed = CsvPreamble.ListedChannels(head.Preamble);
        if (namesChannels || listed.Count == 0 || listed.Count > head.RowWidth)
            return names;
        var hasTimeColumn = head.RowWidth > listed.Count;
        return hasTimeColumn ? [names.FirstOrDefault("time"), .. listed] : listed;
    }

    static CsvColumn Column(int index, string heading, string unit)
    {
        var unitStart = StartOfUnit(heading);
        if (unitStart >= 0)
        {
            var ownUnit = BareUnit(heading[unitStart..].Replace("in ", "", StringComparison.OrdinalIgnoreCase));
            if (CsvColumn.IsUnit(ownUnit))
                return new(index, heading[..unitStart].Trim(), ownUnit);
        }
        return new(index, heading.Length > 0 ? heading : $"column {index + 1}", BareUnit(unit));
    }

    /// <summary>Finds the unit in <c>Time [s]</c>, <c>Channel 1 (V)</c> or <c>C1 in V</c>. It is -1 if none.</summary>
    static int StartOfUnit(string heading)
    {
        var bracket = heading.LastIndexOfAny(['[', '(']);
        var wordIn = (" " + heading).LastIndexOf(" in ", StringComparison.OrdinalIgnoreCase);
        return Math.Max(bracket, wordIn);
    }

    static string BareUnit(string unit) => unit.Trim('[', ']', '(', ')', ' ').ToLowerInvariant();
}
