namespace I2cConformance.Captures;

/// <summary>A column's heading, and its unit from the heading or from a row of units, in lower case.</summary>
internal sealed record CsvColumn(int Index, string Name, string Unit)
{
    public bool IsIndex =>
        Unit == "sequence" || Name.ToLowerInvariant() is "sample" or "samples" or "sample number" or "index";

    public bool IsTime =>
        IsIndex
        || Name.StartsWith("time", StringComparison.OrdinalIgnoreCase)
            && (Index == 0 || Unit.Length > 0 || Name.Length == 4)
        || Quantities.PicosecondsIn(Unit) is not null
        || Index == 0
            && (Quantities.PicosecondsIn(Name) is not null || Name.ToLowerInvariant() is "t" or "x" or "x-axis");

    public double? VoltsPerUnit =>
        Unit switch
        {
            "v" or "volt" or "volts" or "v dc" => 1,
            "mv" => 1e-3,
            _ => null,
        };
}

/// <summary>Reads the headings of a CSV file.</summary>
internal static class CsvColumns
{
    /// <summary>One for each column of numbers, and for any more that the heading has.</summary>
    public static List<CsvColumn> Of(CsvTop top)
    {
        var rows = top
            .Preamble.Where(line => line.TrimStart('"') is not [';' or '#', ..])
            .Select(line => CsvCells.Split(line, top.Separator))
            .Where(cells => cells.Count > 0)
            .ToList();
        var units =
            rows is [.., var last]
            && last.Count > 1
            && last.Skip(1).Take(top.Columns - 1).All(IsUnit)
            && last.Exists(cell => Bare(cell) is not ("logic" or ""))
                ? last
                : [];
        var names =
            rows.SkipLast(units.Count > 0 ? 1 : 0).LastOrDefault() is { } heading && heading.Count >= top.Columns
                ? heading
                : [];

        // sigrok's default heading says only "logic", and the names are in a comment.
        var listed = CsvTop.ListedChannels(top.Preamble);
        if (
            listed.Count > 0
            && listed.Count <= top.Columns
            && (names.Count == 0 || names[^1].Equals("logic", StringComparison.OrdinalIgnoreCase))
        )
            names = [.. names.Concat(["time"]).Take(top.Columns > listed.Count ? 1 : 0), .. listed];
        return
        [
            .. Enumerable
                .Range(0, Math.Max(top.Columns, names.Count))
                .Select(index => Column(index, names.ElementAtOrDefault(index), units.ElementAtOrDefault(index))),
        ];
    }

    static CsvColumn Column(int index, string? heading, string? unit)
    {
        // "Time [s]", "Channel 1 (V)", "C1 in V"
        var at = heading is null
            ? -1
            : Math.Max(
                heading.LastIndexOfAny(['[', '(']),
                (" " + heading).LastIndexOf(" in ", StringComparison.OrdinalIgnoreCase)
            );
        return
            at >= 0 && heading![at..].Replace("in ", "", StringComparison.OrdinalIgnoreCase) is var own && IsUnit(own)
            ? new(index, heading[..at].Trim(), Bare(own))
            : new(index, heading is null or "" ? $"column {index + 1}" : heading, Bare(unit ?? ""));
    }

    static string Bare(string unit) => unit.Trim('[', ']', '(', ')', ' ').ToLowerInvariant();

    static bool IsUnit(string cell) =>
        Bare(cell) is var unit
        && (
            unit == "logic"
            || Quantities.PicosecondsIn(unit) is not null
            || new CsvColumn(0, "", unit).VoltsPerUnit is not null
        );
}
