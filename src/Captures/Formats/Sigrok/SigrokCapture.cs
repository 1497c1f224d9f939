using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>A sigrok session: a ZIP archive of settings and raw samples.</summary>
internal sealed class SigrokCapture : Capture
{
    const int LongestMetadata = 1 << 16, WidestSample = 32, AnalogBlock = 4_096;

    readonly ZipMembers zip;
    readonly Dictionary<string, string> settings = new(StringComparer.OrdinalIgnoreCase);
    readonly Timebase timebase;
    readonly int unitSize;

    public SigrokCapture(Source source, double? rate) : base(source)
    {
        zip = new(source);
        if (!zip.Names.Contains("metadata"))
            throw source.Error(
                zip.Names.Any(name => name is "meta.json" || name.StartsWith("digital-", StringComparison.Ordinal)) ? SaleaeFile.SessionAdvice
                : zip.IsCutShort ? "this ZIP archive is cut short or damaged, and no sigrok metadata is left in it."
                : $"this ZIP archive is not a sigrok session. {CaptureFiles.WhatToExport}");
        if (zip.Names.Contains("version") && Text("version").Trim() is not ("1" or "2") and var version)
            throw source.Error($"this is a sigrok session of version '{Words.Excerpt(version)}'. Only versions 1 and 2 are known.");
        foreach (var line in Text("metadata").Split('\n'))
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                settings.TryAdd(key, value);

        List<Channel> logic = [.. Numbered("probe").Select(probe => new Channel(probe.Name, probe.Number - 1))];
        if (logic.Count > 0 && !(int.TryParse(settings.GetValueOrDefault("unitsize"), CultureInfo.InvariantCulture, out unitSize) && unitSize is > 0 and <= WidestSample))
            throw source.Error($"its metadata needs a unitsize from 1 to {WidestSample}.");
        Channels = [.. logic.Where(channel => channel.Key < unitSize * 8), .. Numbered("analog").Select(probe => new Channel(probe.Name, probe.Number) { IsAnalog = true })];
        timebase = Timebase.OfRate(rate ?? (settings.GetValueOrDefault("samplerate") is { } stated ? Quantities.Hertz(stated) : null));
        CutShort = zip.IsCutShort ? "its ZIP archive has no end" : null;
    }

    public override string Format => "sigrok session";

    public override IReadOnlyList<Channel> Channels { get; }

    public override Timebase TimebaseOf(IReadOnlyList<Channel> channels) => timebase;

    public override IEnumerable<Change> Changes(IReadOnlyList<Channel> channels)
    {
        using var samples = Data(settings.GetValueOrDefault("capturefile", "logic-1"));
        var ticks = timebase.SampleTicks;
        var scanner = new SampleScanner(samples, unitSize, [.. channels.Select(channel => (int)channel.Key)], ticks);
        while (scanner.NextBlock())
        {
            End = scanner.Samples <= ticks.Most ? ticks[scanner.Samples] : throw Error(Ticks.TooLate);
            for (var i = 0; i < scanner.Count; i++)
                yield return scanner.Found[i];
        }
    }

    public override IEnumerable<Reading> Readings(IReadOnlyList<Channel> channels)
    {
        var streams = channels.Select(channel => Data($"analog-1-{channel.Key}")).ToList();
        var (blocks, ticks) = (streams.ConvertAll(_ => new float[AnalogBlock]), timebase.SampleTicks);
        try
        {
            for (var (first, count) = (0L, AnalogBlock); count == AnalogBlock; first += count)
            {
                count = streams.Zip(blocks, (stream, block) => stream.ReadAtLeast(MemoryMarshal.AsBytes(block.AsSpan()), AnalogBlock * sizeof(float), throwOnEndOfStream: false)).Min() / sizeof(float);
                End = first + count <= ticks.Most ? ticks[first + count] : throw Error(Ticks.TooLate);
                for (var channel = 0; channel < blocks.Count; channel++)
                    for (var i = 0; i < count; i++)
                        yield return new(channel, blocks[channel][i], ticks[first + i]);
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
        List<string> chunks = zip.Names.Contains(name) ? [name] : [.. Enumerable.Range(1, zip.Names.Count).Select(number => $"{name}-{number}").TakeWhile(zip.Names.Contains)];
        if (zip.Names.Count(member => member.StartsWith(name + "-", StringComparison.Ordinal)) > chunks.Count)
            CutShort = $"its member '{Words.Excerpt(name)}-{chunks.Count + 1}' is missing";
        return chunks.Count > 0 || zip.IsCutShort ? zip.Joined(chunks) : throw Error($"its samples are missing: it has no member '{Words.Excerpt(name)}'.");
    }

    string Text(string member) => Source.Head(zip.Joined([member]), LongestMetadata + 1) is { Length: <= LongestMetadata } bytes
        ? Encoding.UTF8.GetString(bytes)
        : throw Source.Error($"its {member} is longer than the limit of 64 KiB.");

    IEnumerable<(int Number, string Name)> Numbered(string prefix) => settings
        .Select(setting => (Number: setting.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && int.TryParse(setting.Key.AsSpan(prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0, setting.Value))
        .Where(probe => probe.Number > 0)
        .OrderBy(probe => probe.Number);
}
