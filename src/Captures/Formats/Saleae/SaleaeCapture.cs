namespace I2cConformance.Captures;

/// <summary>A Saleae binary export: a file for each channel, which gives the channel its name.</summary>
internal sealed class SaleaeCapture(IReadOnlyList<SaleaeFile> files, double? rate) : Capture(files[0].Source)
{
    public IReadOnlyList<SaleaeFile> Files => files;

    public override string Name => string.Join(" + ", files.Select(file => file.Source.Name));

    public override string Format => "Saleae binary";

    public override IReadOnlyList<Channel> Channels { get; } =
    [
        .. files.Select(
            (file, index) =>
                new Channel(Path.GetFileName(file.Source.Name).Split(".bin")[0], index) { IsAnalog = file.IsAnalog }
        ),
    ];

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels)
    {
        var slowest = rate ?? channels.Min(channel => files[(int)channel.Key].Rate);
        return channels[0].IsAnalog ? Timebase.OfRate(slowest) : Timebase.OfTimes(slowest, rounding: new(1));
    }

    public override IEnumerable<Block<Change>> Changes(IReadOnlyList<Channel> channels) =>
        Block.Of(EachChange(channels));

    public override IEnumerable<Block<Reading>> Readings(IReadOnlyList<Channel> channels) =>
        Merged(channels, (file, index) => file.Readings(index, rate), block => block.Items[0].At)
            .Select(next => next.Item);

    public override void Dispose()
    {
        foreach (var file in files.Skip(1))
            file.Source.Dispose();
        base.Dispose();
    }

    IEnumerable<Change> EachChange(IReadOnlyList<Channel> channels)
    {
        var change = default(Change?);
        foreach (var (channel, (at, level)) in Merged(channels, (file, _) => file.Levels(), step => step.At))
        {
            if (change is { } earlier && at > earlier.At)
                yield return earlier;
            var (mask, high, low) = (1UL << channel, change?.High ?? 0, change?.Low ?? 0);
            change = new(at, level == true ? high | mask : high & ~mask, level == false ? low | mask : low & ~mask);
        }
    }

    IEnumerable<(int Channel, T Item)> Merged<T>(
        IReadOnlyList<Channel> channels,
        Func<SaleaeFile, int, IEnumerable<T>> read,
        Func<T, Time> timeOf
    )
    {
        var readers = channels
            .Select((channel, index) => read(files[(int)channel.Key], index).GetEnumerator())
            .ToArray();
        try
        {
            var next = Array.ConvertAll(readers, reader => reader.MoveNext() ? timeOf(reader.Current) : Time.Forever);
            while (true)
            {
                var first = 0;
                for (var other = 1; other < next.Length; other++)
                    first = next[other] < next[first] ? other : first;
                if (next[first] == Time.Forever)
                    break;
                End = next[first];
                yield return (first, readers[first].Current);
                next[first] = readers[first].MoveNext() ? timeOf(readers[first].Current) : Time.Forever;
            }
            CutShort = files.FirstOrDefault(file => file.IsCutShort || file.Source.IsCutShort) is { } cut
                ? $"{cut.Source.Name} has less data than its header says"
                : null;
        }
        finally
        {
            Array.ForEach(readers, reader => reader.Dispose());
        }
    }
}
