using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>A sigrok session: a ZIP archive of settings and raw samples.</summary>
internal sealed class SigrokCapture : Capture
{
    const int LongestMetadata = 1 << 16,
        WidestSample = 32;

    readonly ZipMembers zip;
    readonly Dictionary<string, string> settings = new(StringComparer.OrdinalIgnoreCase);
    readonly Timebase timebase;
    readonly int unitSize;

    public SigrokCapture(Source source, double? rate)
        : base(source)
    {
        zip = new(source);
        if (!zip.Names.Contains("metadata"))
            throw source.Error(
                zip.Names.Any(name => name is "meta.json" || name.StartsWith("digital-", StringComparison.Ordinal))
                    ? SaleaeFile.SessionAdvice
                : zip.IsCutShort ? "this ZIP archive is cut short or damaged, and no sigrok metadata is left in it."
                : $"this ZIP archive is not a sigrok session. {CaptureFiles.WhatToExport}"
            );
        if (zip.Names.Contains("version") && Text("version").Trim() is not ("1" or "2") and var version)
            throw source.Error(
                $"this is a sigrok session of version '{Words.Excerpt(version)}'. Only versions 1 and 2 are known."
            );
        foreach (var line in Text("metadata").Split('\n'))
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                settings.TryAdd(key, value);

        var logic = Numbered("probe").ConvertAll(probe => probe with { Key = probe.Key - 1 });
        if (
            logic.Count > 0
            && !(
                int.TryParse(settings.GetValueOrDefault("unitsize"), CultureInfo.InvariantCulture, out unitSize)
                && unitSize is > 0 and <= WidestSample
            )
        )
            throw source.Error($"its metadata needs a unitsize from 1 to {WidestSample}.");
        Channels =
        [
            .. logic.FindAll(channel => channel.Key < unitSize * 8),
            .. Numbered("analog").ConvertAll(probe => probe with { IsAnalog = true }),
        ];
        timebase = Timebase.OfRate(
            rate ?? (settings.GetValueOrDefault("samplerate") is { } stated ? Quantities.Hertz(stated) : null)
        );
        CutShort = zip.IsCutShort ? "its ZIP archive has no end" : null;
    }

    public override string Format => "sigrok session";

    public override IReadOnlyList<Channel> Channels { get; }

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => timebase;

    public override IEnumerable<Block<Change>> Changes(IReadOnlyList<Channel> channels)
    {
        using var samples = Data(settings.GetValueOrDefault("capturefile", "logic-1"));
        var ticks = timebase.SampleTicks;
        var scanner = new SampleScanner(samples, unitSize, channels, ticks);
        for (var (block, hasMore) = (new Block<Change>(), true); hasMore; block.Clear())
        {
            hasMore = scanner.Fill(block);
            End = scanner.Samples <= ticks.Most ? ticks[scanner.Samples] : throw Error(Ticks.TooLate);
            yield return block;
        }
    }

    public override IEnumerable<Block<Reading>> Readings(IReadOnlyList<Channel> channels)
    {
        var streams = channels.Select(channel => Data($"analog-1-{channel.Key}")).ToList();
        var (chunks, block, ticks) = (
            streams.ConvertAll(_ => new float[Block.Capacity]),
            new Block<Reading>(),
            timebase.SampleTicks
        );
        try
        {
            for (var (first, count) = (0L, Block.Capacity); count == Block.Capacity; first += count)
            {
                count =
                    streams
                        .Zip(chunks, (stream, chunk) =>
                            stream.ReadAtLeast(
                                MemoryMarshal.AsBytes(chunk.AsSpan()),
                                Block.Capacity * sizeof(float),
                                throwOnEndOfStream: false
                            )
                        )
                        .Min() / sizeof(float);
                End = first + count <= ticks.Most ? ticks[first + count] : throw Error(Ticks.TooLate);
                for (var channel = 0; channel < chunks.Count; channel++)
                    yield return Reading.Fill(
                        block,
                        channel,
                        chunks[channel].AsSpan(0, count),
                        Time.Zero,
                        ticks,
                        first
                    );
            }
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }

    /// <summary>One member of that name, or chunks numbered from 1.</summary>
    Stream Data(string name)
    {
        List<string> chunks = [];
        if (zip.Names.Contains(name))
            chunks.Add(name);
        else
            while ($"{name}-{chunks.Count + 1}" is var next && zip.Names.Contains(next))
                chunks.Add(next);
        if (zip.Names.Count(member => member.StartsWith(name + "-", StringComparison.Ordinal)) > chunks.Count)
            CutShort = $"its member '{Words.Excerpt(name)}-{chunks.Count + 1}' is missing";
        return chunks.Count > 0 || zip.IsCutShort
            ? zip.Joined(chunks)
            : throw Error($"its samples are missing: it has no member '{Words.Excerpt(name)}'.");
    }

    string Text(string member) =>
        Source.Head(zip.Joined([member]), LongestMetadata + 1) is { Length: <= LongestMetadata } bytes
            ? Encoding.UTF8.GetString(bytes)
            : throw Source.Error($"its {member} is longer than the limit of 64 KiB.");

    /// <summary>Settings such as <c>probe3 = SDA</c>, with the number as the key.</summary>
    List<Channel> Numbered(string prefix)
    {
        List<Channel> channels = [];
        foreach (var (key, name) in settings)
            if (
                key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
                && int.TryParse(
                    key.AsSpan(prefix.Length),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var number
                )
                && number > 0
            )
                channels.Add(new(name, number));
        channels.Sort((a, b) => a.Key.CompareTo(b.Key));
        return channels;
    }
}
