using System.Text;

namespace I2cConformance.Captures;

/// <summary>A table of levels or volts from an analyser or an oscilloscope.</summary>
internal sealed class CsvCapture : Capture
{
    /// <summary>An empty cell repeats the value above it.</summary>
    const double Empty = double.PositiveInfinity;

    readonly CsvTop top;
    readonly List<CsvColumn> columns;
    readonly CsvClock clock;

    public CsvCapture(Source source, double? rate)
        : base(source)
    {
        top = CsvTop.Read(source);
        columns = CsvColumns.Of(top);
        var times = columns.FindAll(column =>
            column.IsTime && !column.Name.StartsWith("trigger", StringComparison.OrdinalIgnoreCase)
        );
        if (times.Count > 1 && !times[0].IsIndex)
            throw source.Error(
                top.FirstLine - 1,
                "there is more than one column of times. Export the digital channels alone, or the analog ones alone."
            );
        var time = times.FirstOrDefault(column => !column.IsIndex)
            ?? times.FirstOrDefault()
            ?? (OnlyRises(columns[0]) ? columns[0] : null);

        // Rigol puts two settings in the heading, over no data.
        var signals = columns.Where(column =>
            column != time
            && !column.IsTime
            && !IsRemarks(column)
            && !(time?.Unit == "sequence" && column.Index >= top.Columns)
        );
        Channels =
        [
            .. signals.Select(column => new Channel(column.Name, column.Index) { IsAnalog = !IsLogic(column) }),
        ];
        clock = CsvClock.Of(top, time, Channels.Any(channel => channel.IsAnalog), rate);
    }

    public override string Format => "CSV";

    public override IReadOnlyList<Channel> Channels { get; }

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => clock.Timebase;

    public override IEnumerable<Block<Change>> Changes(IReadOnlyList<Channel> channels) =>
        Block.Of(EachChange(channels));

    public override IEnumerable<Block<Reading>> Readings(IReadOnlyList<Channel> channels) =>
        Block.Of(EachReading(channels));

    IEnumerable<Change> EachChange(IReadOnlyList<Channel> channels)
    {
        var values = new double[channels.Count];
        var (shown, now) = (default(Change), default(Change));
        foreach (var (at, line) in Rows(channels, values))
        {
            if (at > now.At && (now.High, now.Low) != (shown.High, shown.Low))
                yield return shown = now;
            var (high, low) = (now.High, now.Low);
            for (var channel = 0; channel < values.Length; channel++)
            {
                var mask = 1UL << channel;
                (high, low) = values[channel] switch
                {
                    1 => (high | mask, low & ~mask),
                    0 => (high & ~mask, low | mask),
                    Empty => (high, low),
                    double.NaN => (high & ~mask, low & ~mask),
                    var other => throw Source.Error(
                        line,
                        $"the column '{Words.Excerpt(channels[channel].Name)}' has {other}, after only 0 and 1 in its first rows. If it is in volts, end its heading with (V)."
                    ),
                };
            }
            now = new(at, high, low);
        }
        if ((now.High, now.Low) != (shown.High, shown.Low))
            yield return now;
    }

    IEnumerable<Reading> EachReading(IReadOnlyList<Channel> channels)
    {
        var (values, scales) = (
            new double[channels.Count],
            channels.Select(channel => columns[(int)channel.Key].VoltsPerUnit ?? 1).ToArray()
        );
        foreach (var (at, _) in Rows(channels, values))
            for (var channel = 0; channel < values.Length; channel++)
                if (values[channel] != Empty)
                    yield return new(channel, (float)(values[channel] * scales[channel]), at);
    }

    IEnumerable<string> Cells(CsvColumn column) => top.Rows.Select(row => row.ElementAtOrDefault(column.Index) ?? "");

    bool OnlyRises(CsvColumn column) =>
        !IsLogic(column)
        && Cells(column).Select(CsvCells.Number).ToList() is var values
        && values[0] < values[^1]
        && values.Order().SequenceEqual(values);

    bool IsRemarks(CsvColumn column) =>
        Cells(column).Any(cell => cell.Length > 1) && Cells(column).All(cell => CsvCells.Number(cell) is null);

    bool IsLogic(CsvColumn column) =>
        column.VoltsPerUnit is null
        && Cells(column).All(cell => cell is "0" or "1" or "0.0" or "1.0" or "0,0" or "1,0" or "" or "X" or "x");

    /// <summary>Each row's time, with its cells put into <paramref name="values"/>.</summary>
    IEnumerable<(Time At, long Line)> Rows(IReadOnlyList<Channel> channels, double[] values)
    {
        using var lines = new CsvLines(Source);
        var (wanted, cells) = (new bool[columns.Count], new double[columns.Count]);
        foreach (
            var index in channels.Select(channel => (int)channel.Key).Concat(clock.Column is { } time ? [time] : [])
        )
            wanted[index] = true;
        (End, CutShort, var rows) = (Time.Zero - Ticks.Latest, null, 0L);
        while (lines.Next())
        {
            if (
                lines.Number < top.FirstLine
                || lines.Line.TrimStart(";,|\t\" "u8).IsEmpty
                || lines.Line[0] is (byte)'#'
                || lines.Line.StartsWith("; "u8)
            )
                continue;
            var problem = Parse(lines.Line, lines.MayBeCut, wanted, cells);
            var at = problem is null ? clock.At(clock.Column is { } column ? cells[column] : rows) : null;
            problem ??= at is null
                ? double.IsFinite(cells[clock.Column ?? 0])
                    ? Ticks.TooLate
                    : "the row has no time."
                : at < End
                    ? "the time is earlier than that of the row before."
                    : null;
            if (problem is not null)
            {
                CutShort = lines.MayBeCut ? "it ends inside a row" : throw Source.Error(lines.Number, problem);
                break;
            }
            (End, rows) = (at!.Value, rows + 1);

            // The start of a number is a number too.
            if (lines.MayBeCut && channels[0].IsAnalog)
                break;
            for (var channel = 0; channel < values.Length; channel++)
                values[channel] = cells[channels[channel].Key];
            yield return (End, lines.Number);
        }
        if (CsvCells.Number(top.Setting("record length") ?? "") is { } promised && promised > rows)
            CutShort = $"it has {rows:N0} of the {promised:N0} rows that its heading gives";
    }

    /// <summary>What is wrong with the row, if anything.</summary>
    string? Parse(ReadOnlySpan<byte> line, bool mayBeCut, bool[] wanted, double[] cells)
    {
        var count = 0;
        foreach (var cell in new CsvCells(line, top.Separator))
        {
            if (count >= wanted.Length && !cell.IsEmpty)
                return $"the row has more than {Words.Count(wanted.Length, "cell")}.";
            if (count < wanted.Length && wanted[count])
            {
                if (
                    (cell.IsEmpty ? Empty : CsvCells.Number(cell) ?? (CsvCells.IsGap(cell) ? double.NaN : null))
                    is not { } value
                )
                    return $"'{Words.Excerpt(Encoding.UTF8.GetString(cell))}' in column {count + 1} is not a number.";
                cells[count] = value;
            }
            count++;
        }
        var isShort =
            count < top.Columns
            || wanted.AsSpan(Math.Min(count, wanted.Length)).Contains(true)
            || mayBeCut && count == top.Columns && line[^1] == top.Separator;
        return isShort
            ? $"the row has {Words.Count(count, "cell")}, where {Math.Max(top.Columns, count + 1)} are needed."
            : null;
    }
}
