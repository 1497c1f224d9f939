using System.Text;

namespace I2cConformance.Captures;

/// <summary>Finds where the numbers of a CSV file begin, and what separates them.</summary>
internal static class CsvHeadReader
{
    const int MostColumns = 1_024;
    const int MostPreambleLines = 200;
    const int RowsToSee = 1_000;
    const int BytesToSee = 1 << 19;

    /// <summary>In the order in which they are tried. A comma comes late because it may be a decimal one.</summary>
    static readonly byte[] Separators = [.. "\t;|, "u8];

    public static CsvHead Read(CaptureSource source)
    {
        using var lines = new CsvLines(source);
        List<string> preamble = [];
        var lastPreambleLine = 0L;
        while (lines.MoveNext())
        {
            var text = lines.Text;
            if (SeparatorOfRow(text, preamble) is { } separator && !RepeatsChannelNames(preamble, text, separator))
            {
                if (!EndsInDamagedRow(preamble, separator))
                    return ReadFirstRows(source, lines, preamble, separator);
                var cause = $"the first row, '{Words.Excerpt(preamble[^1])}', has a cell that is not a number.";
                throw source.Error(lastPreambleLine, cause);
            }
            preamble.Add(text);
            lastPreambleLine = lines.Number;
            if (preamble.Count == MostPreambleLines)
                break;
        }
        throw source.Error(WhyNoRows(preamble));
    }

    /// <summary>The present line is the first row.</summary>
    static CsvHead ReadFirstRows(CaptureSource source, CsvLines lines, List<string> preamble, byte separator)
    {
        var firstRowLine = lines.Number;
        List<List<string>> rows = [CsvCells.Split(lines.Text, separator)];
        var bytesSeen = 0;
        while (lines.MoveNext())
        {
            var cells = CsvCells.Split(lines.Text, separator);
            if (!lines.MayBeCut && (IsRow(cells) || IsRowWithRemarks(cells)))
                rows.Add(cells);
            bytesSeen += lines.Line.Length;
            if (rows.Count >= RowsToSee || bytesSeen >= BytesToSee)
                break;
        }
        var head = new CsvHead(separator, preamble, rows, firstRowLine);
        if (head.RowWidth > MostColumns)
            throw source.Error(firstRowLine, $"there are more columns than the limit of {MostColumns:N0}.");
        return head;
    }

    /// <summary>Null if no separator makes the line a row.</summary>
    static byte? SeparatorOfRow(string line, List<string> preamble)
    {
        foreach (var separator in Separators)
        {
            if (line.Contains((char)separator) && IsRow(CsvCells.Split(line, separator)))
                return separator;
        }
        foreach (var separator in Separators)
        {
            var cells = CsvCells.Split(line, separator);
            if (IsRowWithRemarks(cells) && FitsHeading(cells, preamble, separator))
                return separator;
        }
        return null;
    }

    static bool IsRow(List<string> cells) =>
        cells is [var first, ..] && CsvCells.IsNumber(first) && cells.TrueForAll(IsValue);

    static bool IsValue(string cell) =>
        cell.Length == 0 || CsvCells.IsNumber(cell) || CsvCells.IsGap(Encoding.UTF8.GetBytes(cell));

    /// <summary>Most of the cells are numbers, with enough of them for a time and two lines.</summary>
    static bool IsRowWithRemarks(List<string> cells)
    {
        const int FewestNumbers = 3;
        var numbers = cells.Count(CsvCells.IsNumber);
        return cells.Count > FewestNumbers && numbers >= FewestNumbers && numbers > cells.Count / 2;
    }

    static bool FitsHeading(List<string> cells, List<string> preamble, byte separator) =>
        preamble is [.., var heading]
        && CsvCells.Split(heading, separator).Count == cells.Count
        && !CsvPreamble.IsDecodedTable(preamble);

    /// <summary>sigrok's channels may be called 0 and 1, and then its heading looks like a row.</summary>
    static bool RepeatsChannelNames(List<string> preamble, string line, byte separator) =>
        preamble is [.., var last]
        && last.TrimStart('"').StartsWith(';')
        && CsvCells.Split(line, separator).SequenceEqual(CsvPreamble.ListedChannels(preamble));

    /// <summary>
    /// The last line of the preamble is really the first row, with a cell that is not a number. Left alone, it would
    /// pass for the heading, and every time would move by a row.
    /// </summary>
    static bool EndsInDamagedRow(List<string> preamble, byte separator)
    {
        if (preamble is not [.., var above, var last])
            return false;
        var heading = CsvCells.Split(above, separator);
        var cells = CsvCells.Split(last, separator);
        var isUnderHeading = heading is [var first, ..] && StartsWithTime(first) && heading.Count == cells.Count;
        return isUnderHeading && cells.Exists(CsvCells.IsNumber) && !StartsWithTime(cells[0]);
    }

    static string WhyNoRows(List<string> lines)
    {
        if (CsvPreamble.IsDecodedTable(lines))
        {
            return "this is a table of decoded frames, with no line levels to judge. "
                + "Export the raw channels instead: in Saleae Logic 2, File, Export Raw Data.";
        }
        var lastLine = lines.LastOrDefault("").TrimStart('"');
        if (lines.Count < MostPreambleLines && StartsWithTime(lastLine))
            return "there are no rows after the heading.";
        if (CsvPreamble.Mentions(lines, "time") && StartsWithDate(lastLine))
            return "its times are dates. Export it again with times in seconds.";
        return $"this is not a waveform: its first {Words.Count(lines.Count, "line has", "lines have")} "
            + $"no row of two or more numbers. {CaptureFiles.WhatToExport}";
    }

    static bool StartsWithTime(string text) => text.StartsWith("time", StringComparison.OrdinalIgnoreCase);

    /// <summary>Such as <c>2024-05-17</c>.</summary>
    static bool StartsWithDate(string text) => text is [>= '0' and <= '9', _, _, _, '-', _, _, '-', ..];
}
