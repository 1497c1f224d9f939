namespace I2cConformance.Captures;

/// <summary>What the lines above a CSV file's numbers say.</summary>
internal static class CsvPreamble
{
    /// <summary>The heading of a table of decoded frames is looked for in so many lines.</summary>
    const int LinesToSearch = 10;

    /// <summary>What follows the first of these labels, such as <c>4 MHz</c> in <c>; Samplerate: 4 MHz</c>.</summary>
    public static string? Setting(List<string> preamble, params string[] labels)
    {
        foreach (var line in preamble)
        {
            foreach (var label in labels)
            {
                var start = line.IndexOf(label, StringComparison.OrdinalIgnoreCase);
                if (start >= 0)
                    return line[(start + label.Length)..].Trim(':', '=', ',', ';', '|', '"', ' ', '\t');
            }
        }
        return null;
    }

    /// <summary>The names in sigrok's comment, <c>; Channels (2/8): SCL, SDA</c>.</summary>
    public static List<string> ListedChannels(List<string> preamble)
    {
        if (Setting(preamble, "channels (")?.Split(':', 2) is not [_, var list])
            return [];
        var names = list.Split([',', ';', '\t', '|'], StringSplitOptions.TrimEntries);
        return [.. names.Select(name => name.Trim('"', ' '))];
    }

    /// <summary>The file is a protocol analyser's list of frames, which has no levels.</summary>
    public static bool IsDecodedTable(List<string> preamble) =>
        Mentions(preamble, "type", "start_time", "duration")
        || Mentions(preamble, "packet id", "address")
        || Mentions(preamble, "analyzer name", "decoded")
        || (Mentions(preamble, "address", "data", "ack") && !IsJson(preamble));

    /// <summary>One of the first lines has all of these words.</summary>
    public static bool Mentions(List<string> preamble, params string[] words) =>
        preamble
            .Take(LinesToSearch)
            .Any(line => words.All(word => line.Contains(word, StringComparison.OrdinalIgnoreCase)));

    static bool IsJson(List<string> preamble) => preamble[0].TrimStart().StartsWith('{');
}
