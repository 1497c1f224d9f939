using System.Text;

namespace I2cConformance.Captures;

/// <summary>The top of a CSV file: whatever comes before the numbers, and the first rows of numbers.</summary>
/// <param name="Separator">What lies between cells.</param>
/// <param name="Preamble">Each line before the first row.</param>
/// <param name="Rows">Up to a thousand.</param>
/// <param name="FirstLine">The number of the first row's line.</param>
internal sealed record CsvTop(byte Separator, List<string> Preamble, List<List<string>> Rows, long FirstLine)
{
    public const int MostColumns = 1_024;

    const int MostPreambleLines = 200,
        RowsToSee = 1_000,
        BytesToSee = 1 << 19;

    /// <summary>A comma comes late because it may be a decimal one.</summary>
    static readonly byte[] Separators = [.. "\t;|, "u8];

    public int Columns { get; } = Rows.Max(row => row.Count);

    public static CsvTop Read(Source source)
    {
        using var lines = new CsvLines(source);
        List<string> preamble = [];
        for (var previous = 0L; preamble.Count < MostPreambleLines && lines.Next(); )
        {
            var text = lines.Text;
            if (
                SeparatorOf(text, preamble) is not 0 and var separator
                && !RepeatsChannelNames(preamble, text, separator)
            )
            {
                if (EndsInDamagedRow(preamble, separator))
                    throw source.Error(
                        previous,
                        $"the first row, '{Words.Excerpt(preamble[^1])}', has a cell that is not a number."
                    );
                var (rows, first) = (new List<List<string>> { CsvCells.Split(text, separator) }, lines.Number);
                for (
                    var seen = 0;
                    rows.Count < RowsToSee && seen < BytesToSee && lines.Next() && !lines.MayBeCut;
                    seen += lines.Line.Length
                )
                    if (CsvCells.Split(lines.Text, separator) is var row && (IsRow(row) || IsRowWithRemarks(row)))
                        rows.Add(row);
                return rows.TrueForAll(row => row.Count <= MostColumns)
                    ? new(separator, preamble, rows, first)
                    : throw source.Error(first, $"there are more columns than the limit of {MostColumns:N0}.");
            }
            preamble.Add(text);
            previous = lines.Number;
        }
        throw source.Error(WhyNoRows(preamble));
    }

    /// <summary>What follows a label in the preamble, such as <c>4 MHz</c> in <c>; Samplerate: 4 MHz</c>.</summary>
    public string? Setting(params string[] labels) => Setting(Preamble, labels);

    /// <summary>The names in sigrok's comment, <c>; Channels (2/8): SCL, SDA</c>.</summary>
    public static List<string> ListedChannels(List<string> preamble) =>
        Setting(preamble, ["channels ("])?.Split(':', 2) is [_, var names]
            ?
            [
                .. names
                    .Split([',', ';', '\t', '|'], StringSplitOptions.TrimEntries)
                    .Select(name => name.Trim('"', ' ')),
            ]
            : [];

    static string? Setting(List<string> preamble, string[] labels) =>
        (
            from line in preamble
            from label in labels
            let at = line.IndexOf(label, StringComparison.OrdinalIgnoreCase)
            where at >= 0
            select line[(at + label.Length)..].Trim(':', '=', ',', ';', '|', '"', ' ', '\t')
        ).FirstOrDefault();

    /// <summary>Zero if the line is no row.</summary>
    static byte SeparatorOf(string line, List<string> preamble) =>
        Array.Find(Separators, separator => line.Contains((char)separator) && IsRow(CsvCells.Split(line, separator)))
            is not 0
                and var plain
            ? plain
            : Array.Find(Separators, separator =>
                CsvCells.Split(line, separator) is var cells
                && IsRowWithRemarks(cells)
                && preamble is [.., var heading]
                && CsvCells.Split(heading, separator).Count == cells.Count
                && !IsDecodedTable(preamble)
            );

    static bool IsRowWithRemarks(List<string> cells) =>
        cells.Count > 3 && cells.Count(cell => CsvCells.Number(cell) is not null) > Math.Max(2, cells.Count / 2);

    /// <summary>It would otherwise pass for the heading, and move every time by a row.</summary>
    static bool EndsInDamagedRow(List<string> preamble, byte separator) =>
        preamble is [.., var above, var last]
        && (CsvCells.Split(above, separator), CsvCells.Split(last, separator)) is ([var first, ..] heading, var cells)
        && first.StartsWith("time", StringComparison.OrdinalIgnoreCase)
        && heading.Count == cells.Count
        && cells.Exists(cell => CsvCells.Number(cell) is not null)
        && !cells[0].StartsWith("time", StringComparison.OrdinalIgnoreCase);

    static bool IsRow(List<string> cells) =>
        cells.Count > 0
        && CsvCells.Number(cells[0]) is not null
        && cells.TrueForAll(cell =>
            cell.Length == 0 || CsvCells.Number(cell) is not null || CsvCells.IsGap(Encoding.UTF8.GetBytes(cell))
        );

    /// <summary>sigrok's channels may be called 0 and 1, and then its heading looks like a row.</summary>
    static bool RepeatsChannelNames(List<string> preamble, string line, byte separator) =>
        preamble is [.., var last]
        && last.TrimStart('"').StartsWith(';')
        && CsvCells.Split(line, separator).SequenceEqual(ListedChannels(preamble));

    static bool Has(List<string> lines, params string[] words) =>
        lines.Take(10).Any(line => words.All(word => line.Contains(word, StringComparison.OrdinalIgnoreCase)));

    static bool IsDecodedTable(List<string> lines) =>
        Has(lines, "type", "start_time", "duration")
        || Has(lines, "packet id", "address")
        || Has(lines, "analyzer name", "decoded")
        || Has(lines, "address", "data", "ack") && !lines[0].TrimStart().StartsWith('{');

    static string WhyNoRows(List<string> lines) =>
        IsDecodedTable(lines)
            ? "this is a table of decoded frames, with no line levels to judge. Export the raw channels instead: in Saleae Logic 2, File, Export Raw Data."
        : lines.Count is > 0 and < MostPreambleLines
        && lines[^1].TrimStart('"').StartsWith("time", StringComparison.OrdinalIgnoreCase)
            ? "there are no rows after the heading."
        : Has(lines, "time") && lines[^1].TrimStart('"') is [>= '0' and <= '9', _, _, _, '-', _, _, '-', ..]
            ? "its times are dates. Export it again with times in seconds."
        : $"this is not a waveform: its first {Words.Count(lines.Count, "line has", "lines have")} no row of two or more numbers. {CaptureFiles.WhatToExport}";
}
