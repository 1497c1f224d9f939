using System.Globalization;

namespace I2cConformance.Models;

/// <summary>One line of a case file, without its comment, and the values that its words can be.</summary>
internal sealed class CaseLine(string source, int number, string text)
{
    public string[] Words { get; } =
        text.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public string? Keyword => Words.FirstOrDefault();

    public InputException Error(string cause) => new($"{source}:{number}: {cause}");

    public int Number(string word, int least, int most, string what) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
        && value >= least
        && value <= most
            ? value
            : throw Error($"{what} must be a number from {least} to {most}, not '{Spec.Words.Excerpt(word)}'.");

    public Direction Direction => Keyword == "read" ? Direction.Read : Direction.Write;

    public int Address(string word) => Hex(word, 0x7F, "a 7-bit address");

    public ValueList<byte> Bytes(string[] words) => [.. words.Select(word => (byte)Hex(word, 0xFF, "a byte"))];

    /// <summary>The slot before a clock such as <c>byte 2 ack</c>. Null if the words have another shape.</summary>
    public Slot? Place(string[] words)
    {
        return words switch
        {
            ["address", .. var clock] => Within(0, clock),
            ["byte", var index, .. var clock] => Within(Number(index, 1, CaseFile.MaxDataBytes, "the byte"), clock),
            _ => null,
        };

        Slot? Within(int index, string[] clock) =>
            clock switch
            {
                ["ack"] => Slot.Ack(index),
                ["bit", var bit] => Slot.Bit(index, Number(bit, 0, 7, "the bit")),
                _ => null,
            };
    }

    int Hex(string word, int most, string what) =>
        uint.TryParse(
            word.AsSpan(word.StartsWith("0x", StringComparison.Ordinal) ? 2 : 0),
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out var value
        )
        && value <= most
            ? (int)value
            : throw Error($"'{Spec.Words.Excerpt(word)}' is not {what} in hexadecimal, 00 to {most:X2}.");

    public Time Duration(string[] words) =>
        Time.Parse(string.Join(' ', words)) is { } time && time <= CaseFile.MaxDuration
            ? time
            : throw Error(
                $"'{Spec.Words.Excerpt(string.Join(' ', words))}' is not a time of up to {CaseFile.MaxDuration}. Write one like 250ns, 4.7us or 25ms."
            );
}
