using System.Globalization;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>What a sigrok session's settings say.</summary>
/// <param name="Channels">
/// The key of a logic channel is its bit in a sample. That of an analog one is the number in its members' names.
/// </param>
/// <param name="SampleSize">The bytes in one logic sample, which sigrok calls the unit size.</param>
/// <param name="LogicMember">The name of the member that has the logic samples.</param>
/// <param name="Rate">The sample rate, in hertz.</param>
internal sealed record SigrokMetadata(List<Channel> Channels, int SampleSize, string LogicMember, double? Rate)
{
    const int LongestText = 1 << 16;
    const int WidestSample = 32;

    public static SigrokMetadata Read(CaptureSource source, ZipMembers zip)
    {
        if (!zip.Has("metadata"))
            throw source.Error(WhyNoMetadata(zip));
        if (zip.Has("version"))
            CheckVersion(source, ReadText(source, zip, "version").Trim());
        var settings = ParseSettings(ReadText(source, zip, "metadata"));

        // The settings number the logic channels from 1.
        var logic = Numbered(settings, "probe").ConvertAll(channel => channel with { Key = channel.Key - 1 });
        var analog = Numbered(settings, "analog").ConvertAll(channel => channel with { IsAnalog = true });
        var sampleSize = logic.Count > 0 ? SampleSizeOf(source, settings) : 0;
        return new(
            Channels: [.. logic.FindAll(channel => channel.Key < sampleSize * 8), .. analog],
            sampleSize,
            LogicMember: settings.GetValueOrDefault("capturefile", "logic-1"),
            Rate: settings.TryGetValue("samplerate", out var rate) ? Quantities.Hertz(rate) : null
        );
    }

    static string WhyNoMetadata(ZipMembers zip)
    {
        if (zip.Names.Any(name => name == "meta.json" || name.StartsWith("digital-", StringComparison.Ordinal)))
            return SaleaeFile.SessionAdvice;
        if (zip.IsCutShort)
            return "this ZIP archive is cut short or damaged, and no sigrok metadata is left in it.";
        return $"this ZIP archive is not a sigrok session. {CaptureFiles.WhatToExport}";
    }

    static void CheckVersion(CaptureSource source, string version)
    {
        if (version is "1" or "2")
            return;
        throw source.Error(
            $"this is a sigrok session of version '{Words.Excerpt(version)}'. Only versions 1 and 2 are known."
        );
    }

    static string ReadText(CaptureSource source, ZipMembers zip, string member)
    {
        var bytes = zip.OpenJoined([member]).ReadHeadAndClose(LongestText + 1);
        if (bytes.Length > LongestText)
            throw source.Error($"its {member} is longer than the limit of 64 KiB.");
        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>Reads lines of <c>key = value</c>. Where a key is repeated, its first value counts.</summary>
    static Dictionary<string, string> ParseSettings(string text)
    {
        Dictionary<string, string> settings = new(StringComparer.OrdinalIgnoreCase);
        foreach (var line in text.Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                settings.TryAdd(key, value);
        }
        return settings;
    }

    static int SampleSizeOf(CaptureSource source, Dictionary<string, string> settings)
    {
        var setting = settings.GetValueOrDefault("unitsize");
        if (int.TryParse(setting, CultureInfo.InvariantCulture, out var size) && size is > 0 and <= WidestSample)
            return size;
        throw source.Error($"its metadata needs a unitsize from 1 to {WidestSample}.");
    }

    /// <summary>A channel for each setting such as <c>probe3 = SDA</c>, in order, with the number as its key.</summary>
    static List<Channel> Numbered(Dictionary<string, string> settings, string prefix)
    {
        List<Channel> channels = [];
        foreach (var (key, name) in settings)
        {
            if (!key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                continue;
            var digits = key.AsSpan(prefix.Length);
            if (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0)
                channels.Add(new Channel(name, Key: number));
        }
        channels.Sort((left, right) => left.Key.CompareTo(right.Key));
        return channels;
    }
}
