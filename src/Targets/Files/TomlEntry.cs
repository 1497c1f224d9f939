using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>A value in a target file, with the place to blame if it is wrong.</summary>
internal sealed record TomlEntry(string Source, int Line, string Key, ValueSyntax? Value)
{
    public string Text =>
        (Value as StringValueSyntax)?.Value is { } text && !text.Contains('\0')
            ? text
            : throw Expected("text in quotes");

    public bool Flag => (Value as BooleanValueSyntax)?.Value ?? throw Expected("true or false, with no quotes");

    /// <summary>A single value stands for a list of one.</summary>
    public IEnumerable<TomlEntry> Items =>
        Value is ArraySyntax array
            ? array.Items.Select(item => this with { Line = item.Span.Start.Line + 1, Value = item.Value })
            : [this];

    /// <summary>Text that is not blank.</summary>
    public string Word => Text.Trim() is "" ? throw Error($"'{Key}' has an empty item.") : Text;

    public int Number(int least, int most) => (int)Long(least, most);

    public long Long(long least, long most) =>
        Value is IntegerValueSyntax { Value: var number } && number >= least && number <= most
            ? number
            : throw Expected($"a whole number from {least} to {most}");

    /// <summary>Which of these words it is.</summary>
    public int Choice(params string[] words) =>
        Array.FindIndex(words, word => TomlTable.Plain(word) == TomlTable.Plain(Text)) is >= 0 and var index
            ? index
            : throw Expected(string.Join(" or ", words.Select(word => $"\"{word}\"")));

    public Time Duration(Time least, Time most) =>
        Value is StringValueSyntax && Time.Parse(Text) is { } time && time >= least && time <= most
            ? time
            : throw Expected(
                $"a time from {least} to {most}, with its unit and in quotes, like \"250ns\" or \"4.7us\""
            );

    /// <summary>A number, or text with its unit.</summary>
    public double Hertz(double least, double most) =>
        Value switch
        {
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => real.Value,
            StringValueSyntax => Quantities.Hertz(Text),
            _ => null,
        }
            is { } hertz
        && hertz >= least
        && hertz <= most
            ? hertz
            : throw Expected($"a frequency in hertz, from {Words.Frequency(least)} to {Words.Frequency(most)}");

    public InputException Error(string cause) => new($"{Source}:{Line}: {cause}");

    public InputException Expected(string what) => Error($"'{Key}' must be {what}.");
}
