namespace I2cConformance.Models;

/// <summary>
/// Reads saved cases. To save one, write the <see cref="object.ToString"/> of a <see cref="TestCase"/> to a file.
/// </summary>
public static class CaseFile
{
    /// <summary>The most messages that a case file may hold, and so also the most transfers.</summary>
    public const int MaxMessages = 4_096;

    /// <summary>The most data bytes that a case file may hold.</summary>
    public const int MaxDataBytes = 65_535;

    /// <summary>The longest stretch or pause that a case file may hold, other than <c>forever</c>.</summary>
    public static Time MaxDuration => Time.Seconds(10);

    /// <summary>Reads a case file, in UTF-8 or UTF-16.</summary>
    /// <returns>A <see cref="Scenario"/> or a <see cref="Script"/>, as the file's first line says.</returns>
    /// <exception cref="InputException">The file cannot be read, or is not a case.</exception>
    public static TestCase Load(string path) => Parse(TextFile.Read(path), path);

    /// <summary>Reads the text of a case file.</summary>
    /// <param name="text">The text, from its first line, such as <c>i2c-conform case 1</c>.</param>
    /// <param name="source">What to call the text in an error message.</param>
    /// <returns>A <see cref="Scenario"/> or a <see cref="Script"/>, as the first line says.</returns>
    /// <exception cref="InputException">The text is not a case. The message gives the line.</exception>
    public static TestCase Parse(string text, string source = "case") =>
        Parse(text, source, new CaseSize(MaxMessages, MaxDataBytes));

    internal static TestCase Parse(string text, string source, CaseSize limit)
    {
        var lines = CaseLine.AllOf(text, source);
        if (lines.Count == 0)
        {
            throw new InputException(
                $"{source}: the file is empty. A case begins with the line '{CaseText.ScenarioHeader}'."
            );
        }

        var header = lines[0];
        CheckHeader(header);
        var isForSlave = header.Words[1] == "slave";
        return isForSlave ? new ScriptReader(limit).Read(lines) : new ScenarioReader(limit).Read(lines);
    }

    static void CheckHeader(CaseLine header)
    {
        if (header.Words is not (["i2c-conform", "case", _] or ["i2c-conform", "slave", "case", _]))
        {
            throw header.Error(
                $"this is not a saved case. One begins with the line '{CaseText.ScenarioHeader}', "
                    + $"or for a slave '{CaseText.ScriptHeader}'."
            );
        }

        var version = header.Words[^1];
        if (header.Number(version, least: 1, most: int.MaxValue, "the format version") > CaseText.Version)
        {
            throw header.Error(
                $"the case is in format {version}, and this release reads up to {CaseText.Version}. "
                    + "Upgrade i2c-conform."
            );
        }
    }
}

/// <summary>How large a case may be. A reader refuses it as soon as it is larger.</summary>
internal sealed record CaseSize(int Messages, int DataBytes);
