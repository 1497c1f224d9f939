namespace I2cConformance.Reports;

/// <summary>Breaks a paragraph into lines.</summary>
internal static class WordWrap
{
    static readonly string[] Units = ["s", "ms", "µs", "ns", "ps", "Hz", "kHz", "MHz", "GHz", "V", "%"];

    /// <summary>Splits text wherever a line may end. A number and its unit count as one word.</summary>
    public static List<string> Split(string text)
    {
        List<string> words = [];
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (words.Count > 0 && IsUnit(word))
                words[^1] += " " + word;
            else
                words.Add(word);
        }
        return words;
    }

    /// <summary>Gives at least one line. A word that is longer than the width has a line to itself.</summary>
    public static IEnumerable<string> Lines(IEnumerable<string> words, int width)
    {
        var line = "";
        foreach (var word in words)
        {
            var extended = line.Length == 0 ? word : $"{line} {word}";
            if (line.Length == 0 || extended.Length <= width)
            {
                line = extended;
            }
            else
            {
                yield return line;
                line = word;
            }
        }
        yield return line;
    }

    static bool IsUnit(string word) => Units.Contains(word.TrimEnd('.', ',', ';', ':', ')'));
}
