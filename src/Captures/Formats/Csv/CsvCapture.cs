namespace I2cConformance.Captures;

/// <summary>A table of levels or volts from an analyser or an oscilloscope.</summary>
internal sealed class CsvCapture : Capture
{
    readonly CsvLayout layout;

    public CsvCapture(CaptureSource source, double? givenRate)
        : base(source) => layout = CsvLayout.Read(source, givenRate);

    public override string Format => "CSV";

    public override IReadOnlyList<Channel> Channels => layout.Channels;

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => layout.Timing.Timebase;

    public override IEnumerable<Block<LevelChange>> ReadChanges(IReadOnlyList<Channel> channels) =>
        Block.Of(EachChange(channels));

    public override IEnumerable<Block<AnalogSample>> ReadVolts(IReadOnlyList<Channel> channels) =>
        Block.Of(EachSample(channels));

    /// <summary>Rows that have the same time make one change, so a row is given out only when time moves on.</summary>
    IEnumerable<LevelChange> EachChange(IReadOnlyList<Channel> channels)
    {
        using var rows = new CsvRows(Source, layout, channels);
        CutShort = null;
        var given = default(ChannelLevels);
        var latest = default(LevelChange);
        while (rows.MoveNext())
        {
            if (rows.At > latest.At && latest.Levels.DiffersFrom(given))
            {
                yield return latest;
                given = latest.Levels;
            }
            latest = new LevelChange(rows.At, LevelsAfter(latest.Levels, rows, channels));
        }
        CutShort = rows.HowCutShort();
        if (latest.Levels.DiffersFrom(given))
            yield return latest;
    }

    ChannelLevels LevelsAfter(ChannelLevels levels, CsvRows row, IReadOnlyList<Channel> channels)
    {
        for (var channel = 0; channel < row.ChannelCount; channel++)
        {
            levels = row.ValueOf(channel) switch
            {
                1 => levels.With(channel, LogicLevel.High),
                0 => levels.With(channel, LogicLevel.Low),
                CsvRows.EmptyCell => levels,
                CsvRows.Gap => levels.With(channel, LogicLevel.Unknown),
                var other => throw NotALevel(row.LineNumber, channels[channel], other),
            };
        }
        return levels;
    }

    InputException NotALevel(long line, Channel channel, double value) =>
        Source.Error(
            line,
            $"the column '{Words.Excerpt(channel.Name)}' has {value}, after only 0 and 1 in its first rows. "
                + "If it is in volts, end its heading with (V)."
        );

    IEnumerable<AnalogSample> EachSample(IReadOnlyList<Channel> channels)
    {
        var voltsPerUnit = channels.Select(channel => layout.ColumnOf(channel).VoltsPerUnit ?? 1).ToArray();
        using var rows = new CsvRows(Source, layout, channels);
        CutShort = null;
        while (rows.MoveNext())
        {
            for (var channel = 0; channel < voltsPerUnit.Length; channel++)
            {
                var value = rows.ValueOf(channel);
                if (value != CsvRows.EmptyCell)
                    yield return new AnalogSample(channel, (float)(value * voltsPerUnit[channel]), rows.At);
            }
        }
        CutShort = rows.HowCutShort();
    }
}
