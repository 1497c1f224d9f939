using System.Runtime.InteropServices;

namespace I2cConformance.Captures;

/// <summary>A sigrok session: a ZIP archive of settings and raw samples.</summary>
internal sealed class SigrokCapture : Capture
{
    readonly ZipMembers zip;
    readonly SigrokMetadata metadata;
    readonly Timebase timebase;

    public SigrokCapture(CaptureSource source, double? givenRate)
        : base(source)
    {
        zip = new ZipMembers(source);
        metadata = SigrokMetadata.Read(source, zip);
        timebase = Timebase.OfRate(givenRate ?? metadata.Rate);
        CutShort = zip.IsCutShort ? "its ZIP archive has no end" : null;
    }

    public override string Format => "sigrok session";

    public override IReadOnlyList<Channel> Channels => metadata.Channels;

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => timebase;

    public override IEnumerable<Block<LevelChange>> ReadChanges(IReadOnlyList<Channel> channels)
    {
        using var samples = OpenSamples(metadata.LogicMember);
        var scale = timebase.SampleScale;
        var scanner = new SampleScanner(samples, metadata.SampleSize, channels, scale);
        var block = new Block<LevelChange>();
        var hasMore = true;
        while (hasMore)
        {
            block.Clear();
            hasMore = scanner.Fill(block);
            if (scanner.SamplesRead > scale.MostTicks)
                throw Error(CaptureTime.TooLate);
            yield return block;
        }
    }

    public override IEnumerable<Block<AnalogSample>> ReadVolts(IReadOnlyList<Channel> channels)
    {
        var streams = channels.Select(channel => OpenSamples($"analog-1-{channel.Key}")).ToList();
        try
        {
            foreach (var block in ReadSideBySide(streams))
                yield return block;
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }

    /// <summary>Gives a block from each stream in turn, until the shortest ends.</summary>
    IEnumerable<Block<AnalogSample>> ReadSideBySide(List<Stream> streams)
    {
        var chunks = streams.ConvertAll(_ => new float[Block.Capacity]);
        var block = new Block<AnalogSample>();
        var scale = timebase.SampleScale;
        var count = Block.Capacity;
        for (var first = 0L; count == Block.Capacity; first += count)
        {
            count = ReadChunks(streams, chunks);
            if (first + count > scale.MostTicks)
                throw Error(CaptureTime.TooLate);
            for (var channel = 0; channel < chunks.Count; channel++)
            {
                AnalogSample.Refill(block, channel, chunks[channel].AsSpan(0, count), Time.Zero, scale, first);
                yield return block;
            }
        }
    }

    /// <summary>Fills each chunk from its stream, and gives how many samples all of them have.</summary>
    static int ReadChunks(List<Stream> streams, List<float[]> chunks)
    {
        var count = Block.Capacity;
        for (var channel = 0; channel < streams.Count; channel++)
        {
            var length = streams[channel].ReadUpTo(MemoryMarshal.AsBytes(chunks[channel].AsSpan()));
            count = Math.Min(count, length / sizeof(float));
        }
        return count;
    }

    Stream OpenSamples(string name)
    {
        var members = MembersOf(name);
        var numbered = zip.Names.Count(member => member.StartsWith(name + "-", StringComparison.Ordinal));
        if (numbered > members.Count)
            CutShort = $"its member '{Words.Excerpt(name)}-{members.Count + 1}' is missing";
        if (members.Count == 0 && !zip.IsCutShort)
            throw Error($"its samples are missing: it has no member '{Words.Excerpt(name)}'.");
        return zip.OpenJoined(members);
    }

    /// <summary>The samples are in one member of that name, or in several that are numbered from 1.</summary>
    List<string> MembersOf(string name)
    {
        if (zip.Has(name))
            return [name];
        List<string> members = [];
        for (var number = 1; zip.Has($"{name}-{number}"); number++)
            members.Add($"{name}-{number}");
        return members;
    }
}
