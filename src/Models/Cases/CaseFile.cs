namespace I2cConformance.Models;

/// <summary>Reads saved cases. A <see cref="TestCase"/> writes its own.</summary>
public static class CaseFile
{
    /// <summary>The most transfers in a case, and the most messages.</summary>
    public const int MaxMessages = 4_096;

    /// <summary>The most data bytes in a case.</summary>
    public const int MaxDataBytes = 65_535;

    /// <summary>The longest stretch or pause, other than <c>forever</c>.</summary>
    public static Time MaxDuration => Time.Seconds(10);

    /// <exception cref="InputException">The file cannot be read, or is not a case.</exception>
    public static TestCase Load(string path) => Parse(TextFile.Read(path), path);

    /// <param name="text">The case.</param>
    /// <param name="source">What to call it in an error.</param>
    /// <exception cref="InputException">The text is not a case.</exception>
    public static TestCase Parse(string text, string source = "case") =>
        Parse(text, source, new(MaxMessages, MaxDataBytes));

    internal static TestCase Parse(string text, string source, CaseSize size)
    {
        var lines = text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => new CaseLine(source, index + 1, line.Split('#')[0]))
            .Where(line => line.Keyword is not null)
            .ToList();
        if (lines.Count == 0)
            throw new InputException(
                $"{source}: the file is empty. A case begins with the line 'i2c-conform case {CaseWriter.Version}'."
            );
        CheckVersion(lines[0]);

        ICaseReader reader = lines[0].Words[1] == "slave" ? new ScriptReader(size) : new ScenarioReader(size);
        foreach (var line in lines.Skip(1))
            reader.Add(line);
        return reader.Finish(lines[^1]);
    }

    static void CheckVersion(CaseLine line)
    {
        if (line.Words is not (["i2c-conform", "case", _] or ["i2c-conform", "slave", "case", _]))
            throw line.Error(
                $"this is not a saved case. One begins with the line 'i2c-conform case {CaseWriter.Version}', or for a slave 'i2c-conform slave case {CaseWriter.Version}'."
            );
        var version = line.Words[^1];
        if (line.Number(version, 1, int.MaxValue, "the format version") > CaseWriter.Version)
            throw line.Error(
                $"the case is in format {version}, and this release reads up to {CaseWriter.Version}. Upgrade i2c-conform."
            );
    }
}

internal interface ICaseReader
{
    void Add(CaseLine line);

    TestCase Finish(CaseLine last);
}

/// <summary>Refuses a case as soon as it passes its limits.</summary>
internal sealed class CaseSize(int mostMessages, int mostBytes)
{
    int messages,
        bytes;

    public int MostBytes => mostBytes;

    public void Count(CaseLine line, int dataBytes)
    {
        if (++messages > mostMessages || (bytes += dataBytes) > mostBytes)
            throw line.Error(
                $"a case holds at most {Words.Count(mostMessages, "message")} and {Words.Count(mostBytes, "data byte")}."
            );
    }
}
