namespace I2cConformance.Captures;

/// <summary>Which columns of a CSV file are signals, and how its rows get their times.</summary>
/// <param name="Head">The top of the file, from which all this is told.</param>
/// <param name="Columns">All the columns.</param>
/// <param name="Channels">Those that are signals. The key of each is the index of its column.</param>
/// <param name="Timing">How the rows get their times.</param>
internal sealed record CsvLayout(CsvHead Head, List<CsvColumn> Columns, List<Channel> Channels, CsvTiming Timing)
{
    public static CsvLayout Read(CaptureSource source, double? givenRate)
    {
        var head = CsvHeadReader.Read(source);
        var columns = CsvHeadings.ColumnsOf(head);
        var time = FindTimeColumn(source, head, columns);
        var channels = columns
            .Where(column => IsSignal(head, column, time))
            .Select(column => new Channel(column.Name, column.Index) { IsAnalog = !HoldsLevels(head, column) })
            .ToList();
        var isAnalog = channels.Exists(channel => channel.IsAnalog);
        return new(head, columns, channels, CsvTiming.Of(head, time, isAnalog, givenRate));
    }

    public CsvColumn ColumnOf(Channel channel) => Columns[(int)channel.Key];

    /// <summary>Prefers times to sample numbers, and either to a first column that only looks like them.</summary>
    static CsvColumn? FindTimeColumn(CaptureSource source, CsvHead head, List<CsvColumn> columns)
    {
        var candidates = columns.FindAll(column =>
            column.IsTime && !column.Name.StartsWith("trigger", StringComparison.OrdinalIgnoreCase)
        );
        if (candidates.Count == 0)
            return OnlyRises(head, columns[0]) ? columns[0] : null;
        if (candidates.Count > 1 && !candidates[0].IsSampleNumber)
        {
            throw source.Error(
                head.FirstRowLine - 1,
                "there is more than one column of times. Export the digital channels alone, or the analog ones alone."
            );
        }
        return candidates.Find(column => !column.IsSampleNumber) ?? candidates[0];
    }

    static bool IsSignal(CsvHead head, CsvColumn column, CsvColumn? time)
    {
        // Rigol puts two settings in the heading, over no data.
        var isRigolSetting = time is { IsRigolSequence: true } && column.Index >= head.RowWidth;
        return column != time && !column.IsTime && !HoldsRemarks(head, column) && !isRigolSetting;
    }

    static bool OnlyRises(CsvHead head, CsvColumn column)
    {
        if (HoldsLevels(head, column))
            return false;
        var values = head.CellsOf(column).Select(CsvCells.Number).ToList();
        return values[0] < values[^1] && values.Order().SequenceEqual(values);
    }

    static bool HoldsRemarks(CsvHead head, CsvColumn column) =>
        head.CellsOf(column).Any(cell => cell.Length > 1) && !head.CellsOf(column).Any(CsvCells.IsNumber);

    static bool HoldsLevels(CsvHead head, CsvColumn column) =>
        column.VoltsPerUnit is null && head.CellsOf(column).All(IsLevel);

    static bool IsLevel(string cell) => cell is "0" or "1" or "0.0" or "1.0" or "0,0" or "1,0" or "" or "X" or "x";
}
