namespace I2cConformance.Captures;

/// <summary>A Saleae binary export: a file for each channel, which gives the channel its name.</summary>
/// <param name="files">The key of each channel is the index of its file.</param>
/// <param name="givenRate">A sample rate to use in place of the files'.</param>
internal sealed class SaleaeCapture(IReadOnlyList<SaleaeFile> files, double? givenRate) : Capture(files[0].Source)
{
    public IReadOnlyList<SaleaeFile> Files => files;

    public override string Name => string.Join(" + ", files.Select(file => file.Source.Name));

    public override string Format => "Saleae binary";

    public override IReadOnlyList<Channel> Channels { get; } = [.. files.Select(ChannelOf)];

    /// <summary>A capture that takes over the files of both.</summary>
    public SaleaeCapture JoinedWith(SaleaeCapture other) => new([.. files, .. other.Files], givenRate);

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels)
    {
        var rate = givenRate ?? channels.Min(channel => FileOf(channel).Rate);
        return channels[0].IsAnalog ? Timebase.OfRate(rate) : Timebase.OfTimes(rate, rounding: CaptureTime.Picosecond);
    }

    public override IEnumerable<Block<LevelChange>> ReadChanges(IReadOnlyList<Channel> channels) =>
        Block.Of(EachChange(channels));

    public override IEnumerable<Block<AnalogSample>> ReadVolts(IReadOnlyList<Channel> channels)
    {
        var blocks = channels.Select((channel, index) => FileOf(channel).ReadVolts(index, givenRate));
        return MergedByTime(blocks, block => block.Items[0].At);
    }

    public override void Dispose()
    {
        foreach (var file in files.Skip(1))
            file.Source.Dispose();
        base.Dispose();
    }

    static Channel ChannelOf(SaleaeFile file, int index)
    {
        var name = Path.GetFileName(file.Source.Name).Split(".bin")[0];
        return new(name, Key: index) { IsAnalog = file.IsAnalog };
    }

    SaleaeFile FileOf(Channel channel) => files[(int)channel.Key];

    /// <summary>
    /// Transitions at one time make one change, so a change is given out only when time moves on. The last is left
    /// out, since it says only that the data has ended.
    /// </summary>
    IEnumerable<LevelChange> EachChange(IReadOnlyList<Channel> channels)
    {
        var transitions = channels.Select((channel, index) => FileOf(channel).ReadTransitions(index));
        var latest = new LevelChange(Time.Forever, Levels: default);
        foreach (var transition in MergedByTime(transitions, transition => transition.At))
        {
            if (transition.At > latest.At)
                yield return latest;
            latest = new LevelChange(transition.At, latest.Levels.With(transition.Channel, transition.Level));
        }
    }

    /// <summary>Reads the files side by side, and at their end notes whether one was cut short.</summary>
    IEnumerable<T> MergedByTime<T>(IEnumerable<IEnumerable<T>> itemsOfEachFile, Func<T, Time> timeOf)
    {
        var readers = itemsOfEachFile.Select(items => items.GetEnumerator()).ToArray();
        try
        {
            var nextTimes = Array.ConvertAll(readers, reader => Advance(reader, timeOf));
            for (var first = Earliest(nextTimes); nextTimes[first] != Time.Forever; first = Earliest(nextTimes))
            {
                yield return readers[first].Current;
                nextTimes[first] = Advance(readers[first], timeOf);
            }
            var cutFile = files.FirstOrDefault(file => file.IsCutShort || file.Source.IsCutShort);
            CutShort = cutFile is null ? null : $"{cutFile.Source.Name} has less data than its header says";
        }
        finally
        {
            foreach (var reader in readers)
                reader.Dispose();
        }
    }

    /// <summary>Moves to the next item and gives its time, which is <see cref="Time.Forever"/> at the end.</summary>
    static Time Advance<T>(IEnumerator<T> reader, Func<T, Time> timeOf)
    {
        var hasItem = reader.MoveNext();
        return hasItem ? timeOf(reader.Current) : Time.Forever;
    }

    /// <summary>The index of the earliest time, or of the first of several that are equal.</summary>
    static int Earliest(Time[] times)
    {
        var earliest = 0;
        for (var index = 1; index < times.Length; index++)
        {
            if (times[index] < times[earliest])
                earliest = index;
        }
        return earliest;
    }
}
