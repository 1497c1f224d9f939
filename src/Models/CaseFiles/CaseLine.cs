using System.Globalization;

namespace I2cConformance.Models;

/// <summary>
/// One line of a case file, as words. Its methods read some of those words as a value, and throw an
/// <see cref="InputException"/> that names the line if they cannot.
/// </summary>
internal sealed class CaseLine(string source, int number, string[] words)
{
    const int HighestAddress = 0x7F;

    /// <summary>In lower case, without any comment. There is at least one.</summary>
    public string[] Words { get; } = words;

    public string Keyword => Words[0];

    /// <summary>That of a line that begins with <c>read</c> or <c>write</c>.</summary>
    public Direction Direction => Keyword == "read" ? Direction.Read : Direction.Write;

    /// <summary>The lines of a file that are neither blank nor only a comment.</summary>
    public static List<CaseLine> AllOf(string text, string source) =>
        text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select((line, index) => new CaseLine(source, index + 1, WordsOf(line)))
            .Where(line => line.Words.Length > 0)
            .ToList();

    public InputException Error(string cause) => new($"{source}:{number}: {cause}");

    /// <summary>The error for a line that has none of the forms that its keyword allows.</summary>
    public InputException Expected(string forms) => Error($"expected {forms}.");

    /// <summary>The error for a line whose first word is unknown.</summary>
    public InputException NotAKeyword(string advice) => Error($"{Quoted(Keyword)} is not a keyword. {advice}");

    /// <summary>A decimal number in a range. <paramref name="what"/> names it in the error.</summary>
    public int Number(string word, int least, int most, string what)
    {
        var isNumber = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || value < least || value > most)
            throw Error($"{what} must be a number from {least} to {most}, not {Quoted(word)}.");
        return value;
    }

    /// <summary>Which data byte of a message is meant, counting from 1.</summary>
    public int ByteIndex(string word) => Number(word, least: 1, most: CaseFile.MaxDataBytes, "the byte");

    public int Address(string word) => Hex(word, HighestAddress, "a 7-bit address");

    public ValueList<byte> Bytes(string[] data) => [.. data.Select(word => (byte)Hex(word, byte.MaxValue, "a byte"))];

    /// <summary>A time, whose unit may be a word of its own.</summary>
    public Time Duration(params string[] time)
    {
        var text = string.Join(' ', time);
        if (Time.Parse(text) is { } duration && duration <= CaseFile.MaxDuration)
            return duration;
        throw Error(
            $"{Quoted(text)} is not a time of up to {CaseFile.MaxDuration}. Write one like 250ns, 4.7us or 25ms."
        );
    }

    /// <summary>The slot before a clock, such as <c>address bit 7</c> or <c>byte 2 ack</c>.</summary>
    /// <param name="place">The words that name it.</param>
    /// <param name="forms">What the error says was expected, if they have another shape.</param>
    public Slot Place(string[] place, string forms) =>
        place switch
        {
            ["address", .. var clock] => PlaceInByte(0, clock, forms),
            ["byte", var index, .. var clock] => PlaceInByte(ByteIndex(index), clock, forms),
            _ => throw Expected(forms),
        };

    static string[] WordsOf(string line)
    {
        var beforeComment = line.Split('#')[0];
        return beforeComment.ToLowerInvariant().Split(separator: (char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    static string Quoted(string text) => $"'{Spec.Words.Excerpt(text)}'";

    Slot PlaceInByte(int index, string[] clock, string forms) =>
        clock switch
        {
            ["ack"] => Slot.Ack(index),
            ["bit", var bit] => Slot.Bit(index, Number(bit, least: 0, most: Slot.HighestBit, "the bit")),
            _ => throw Expected(forms),
        };

    int Hex(string word, int most, string what)
    {
        var digits = word.StartsWith("0x", StringComparison.Ordinal) ? word[2..] : word;
        var isHex = uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value);
        if (!isHex || value > most)
            throw Error($"{Quoted(word)} is not {what} in hexadecimal, 00 to {most:X2}.");
        return (int)value;
    }
}
