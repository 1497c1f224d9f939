using System.Text;

namespace I2cConformance.Captures;

/// <summary>
/// Reads the rows of a CSV file one at a time, and parses only the cells that are needed. This is a hot loop, so one
/// array holds the values of each row in turn, and two numbers that no cell can have mark the cells without a value.
/// </summary>
internal sealed class CsvRows : IDisposable
{
    /// <summary>The value of an empty cell, which repeats the one above it.</summary>
    public const double EmptyCell = double.PositiveInfinity;

    /// <summary>The value of a cell that says that the instrument has no data.</summary>
    public const double Gap = double.NaN;

    readonly CaptureSource source;
    readonly CsvHead head;
    readonly CsvTiming timing;
    readonly CsvLines lines;
    readonly int[] columnOfChannel;
    readonly bool isAnalog;
    readonly bool[] isWanted;
    readonly double[] values;
    long rowsRead;
    bool endsInsideRow;

    public CsvRows(CaptureSource source, CsvLayout layout, IReadOnlyList<Channel> channels)
    {
        this.source = source;
        head = layout.Head;
        timing = layout.Timing;
        lines = new CsvLines(source);
        columnOfChannel = [.. channels.Select(channel => layout.ColumnOf(channel).Index)];
        isAnalog = channels[0].IsAnalog;
        values = new double[layout.Columns.Count];
        isWanted = new bool[layout.Columns.Count];
        foreach (var column in columnOfChannel)
            isWanted[column] = true;
        if (timing.Column is { } timeColumn)
            isWanted[timeColumn] = true;
    }

    /// <summary>The time of the present row.</summary>
    public Time At { get; private set; } = CaptureTime.Earliest;

    public long LineNumber => lines.Number;

    public int ChannelCount => columnOfChannel.Length;

    /// <summary>A number, <see cref="EmptyCell"/> or <see cref="Gap"/>.</summary>
    public double ValueOf(int channel) => values[columnOfChannel[channel]];

    /// <summary>False at the end of the file.</summary>
    public bool MoveNext()
    {
        while (lines.MoveNext())
        {
            if (lines.Number >= head.FirstRowLine && !IsBlankOrComment(lines.Line))
                return ReadRow();
        }
        return false;
    }

    /// <summary>Once all the rows are read, says how the file is not whole. Null if it is.</summary>
    public string? HowCutShort()
    {
        var promisedRows = CsvCells.Number(head.Setting("record length") ?? "");
        if (promisedRows > rowsRead)
            return $"it has {rowsRead:N0} of the {promisedRows:N0} rows that its heading gives";
        return endsInsideRow ? "it ends inside a row" : null;
    }

    public void Dispose() => lines.Dispose();

    static bool IsBlankOrComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(";,|\t\" "u8).IsEmpty || line[0] == '#' || line.StartsWith("; "u8);

    /// <summary>False if this is the last row, and too little of it is there to use.</summary>
    bool ReadRow()
    {
        var problem = ReadCells(lines.Line);
        if (problem is null)
            problem = ReadTime();
        if (problem is not null)
        {
            if (!lines.MayBeCut)
                throw source.Error(lines.Number, problem);
            endsInsideRow = true;
            return false;
        }
        rowsRead++;

        // A voltage that has lost its last digits still parses, so an analog row counts only with its line end.
        return !(isAnalog && lines.MayBeCut);
    }

    /// <summary>Stores the values of the wanted cells, and gives what is wrong with the row, if anything.</summary>
    string? ReadCells(ReadOnlySpan<byte> line)
    {
        var column = 0;
        foreach (var cell in new CsvCells(line, head.Separator))
        {
            if (column >= isWanted.Length && !cell.IsEmpty)
                return $"the row has more than {Words.Count(isWanted.Length, "cell")}.";
            if (column < isWanted.Length && isWanted[column])
            {
                if (Parse(cell) is not { } value)
                    return $"'{Words.Excerpt(Encoding.UTF8.GetString(cell))}' in column {column + 1} is not a number.";
                values[column] = value;
            }
            column++;
        }
        return IsShort(line, cells: column) ? TooFewCells(column) : null;
    }

    static double? Parse(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
            return EmptyCell;
        return CsvCells.Number(cell) ?? (CsvCells.IsGap(cell) ? Gap : null);
    }

    bool IsShort(ReadOnlySpan<byte> line, int cells)
    {
        var lacksWantedCell = isWanted.AsSpan(Math.Min(cells, isWanted.Length)).Contains(true);
        var isCutBeforeLastCell = lines.MayBeCut && cells == head.RowWidth && line[^1] == head.Separator;
        return cells < head.RowWidth || lacksWantedCell || isCutBeforeLastCell;
    }

    string TooFewCells(int cells) =>
        $"the row has {Words.Count(cells, "cell")}, where {Math.Max(head.RowWidth, cells + 1)} are needed.";

    /// <summary>Moves <see cref="At"/> to the row's time, or gives what is wrong with that time.</summary>
    string? ReadTime()
    {
        var count = timing.Column is { } column ? values[column] : rowsRead;
        if (timing.TimeOf(count) is not { } at)
            return double.IsFinite(values[timing.Column ?? 0]) ? CaptureTime.TooLate : "the row has no time.";
        if (at < At)
            return "the time is earlier than that of the row before.";
        At = at;
        return null;
    }
}
