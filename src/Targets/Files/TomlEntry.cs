using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>
/// One key of a target file and its value. Each way of reading the value throws an <see cref="InputException"/> that
/// names the file and the line, if the value is not of that kind.
/// </summary>
/// <param name="Source">The file's name.</param>
/// <param name="Line">Counted from 1.</param>
/// <param name="Key">As the user spelt it.</param>
/// <param name="Value">Null if the key names a table.</param>
internal sealed record TomlEntry(string Source, int Line, string Key, ValueSyntax? Value)
{
    public bool IsText => Value is StringValueSyntax;

    public string Text =>
        Value is StringValueSyntax { Value: { } text } && !text.Contains('\0')
            ? text
            : throw Expected("text in quotes");

    public string NonBlankText => string.IsNullOrWhiteSpace(Text) ? throw Error($"'{Key}' has an empty item.") : Text;

    public bool Flag => Value is BooleanValueSyntax flag ? flag.Value : throw Expected("true or false, with no quotes");

    /// <summary>The items of a list. A single value stands for a list of one.</summary>
    public IEnumerable<TomlEntry> Items =>
        Value is ArraySyntax array
            ? array.Items.Select(item => this with { Line = TomlReader.LineOf(item), Value = item.Value })
            : [this];

    public int Number(int least, int most) => (int)Long(least, most);

    public long Long(long least, long most)
    {
        if (Value is IntegerValueSyntax { Value: var number } && number >= least && number <= most)
            return number;
        throw Expected($"a whole number from {least} to {most}");
    }

    public int SevenBitAddress()
    {
        // Many data sheets give the address byte, with its R/W bit, so that mistake gets its own message.
        if (Value is IntegerValueSyntax { Value: > 0x7F and <= 0xFF and var wide })
            throw Error($"0x{wide:X2} is not a 7-bit address. Without its R/W bit it is 0x{wide >> 1:X2}.");
        return Number(0, 0x7F);
    }

    /// <summary>The meaning of whichever of these words the value is.</summary>
    public T Choice<T>(params (string Word, T Meaning)[] choices)
    {
        foreach (var (word, meaning) in choices)
        {
            if (TomlTable.AreSameWord(word, Text))
                return meaning;
        }
        throw Expected(string.Join(" or ", choices.Select(choice => $"\"{choice.Word}\"")));
    }

    public Time Duration(Time least, Time most)
    {
        if (IsText && Time.Parse(Text) is { } time && time >= least && time <= most)
            return time;
        throw Expected($"a time from {least} to {most}, with its unit and in quotes, like \"250ns\" or \"4.7us\"");
    }

    /// <summary>A frequency, given as a number or as text with its unit.</summary>
    public double Hertz(double least, double most)
    {
        var given = Value switch
        {
            IntegerValueSyntax whole => whole.Value,
            FloatValueSyntax real => real.Value,
            StringValueSyntax => Quantities.Hertz(Text),
            _ => null,
        };
        if (given is { } hertz && hertz >= least && hertz <= most)
            return hertz;
        throw Expected($"a frequency in hertz, from {Words.Frequency(least)} to {Words.Frequency(most)}");
    }

    /// <summary>An error that points at this entry's line.</summary>
    public InputException Error(string cause) => new($"{Source}:{Line}: {cause}");

    public InputException Expected(string what) => Error($"'{Key}' must be {what}.");
}
