using System.Globalization;

namespace I2cConformance.Models;

/// <summary>
/// A built-in model's name and what follows it, as in <c>24c02,address=0x51,write_time=3ms</c>. A model declares its
/// settings just by asking for them, and <see cref="CheckAllUsed"/> refuses any other.
/// </summary>
internal sealed class ModelSettings
{
    const string AddressKey = "address";
    const string HexPrefix = "0x";
    const double LeastHertz = 100e3;
    const double MostHertz = 100e6;

    static readonly Time LongestDuration = Time.Seconds(1);

    readonly Dictionary<string, string> values = [];
    readonly int? givenAddress;

    /// <summary>It is null after the check, so that several threads can then make models from these settings.</summary>
    List<string>? askedKeys = [];

    /// <param name="text">The name and settings.</param>
    /// <param name="address">An address that is given elsewhere, such as in a target file.</param>
    public ModelSettings(string text, int? address = null)
    {
        var items = text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        Name = items[0];
        givenAddress = address;
        foreach (var item in items[1..])
            Add(item);
    }

    public string Name { get; }

    /// <summary>It is set once the model is known to have one. The 7-bit address then means nothing.</summary>
    public int? TenBitAddress { get; set; }

    /// <summary>The optional features that the model claims.</summary>
    public Capabilities Supports { get; set; } = new();

    /// <summary>The model's 7-bit address.</summary>
    public int Address(int usual)
    {
        if (TenBitAddress is not null)
            return usual;
        return Number(AddressKey, least: 1, most: 0x7F) ?? givenAddress ?? usual;
    }

    public int? Number(string key, int least, int most)
    {
        var text = Ask(key);
        if (text is null)
            return null;
        if (TryParseNumber(text, out var number) && number >= least && number <= most)
            return number;
        throw WrongValue(key, expected: $"a number from {least} to {most} (0x{most:X2})");
    }

    public Time? Duration(string key)
    {
        var text = Ask(key);
        if (text is null)
            return null;
        return ParseDuration(text) ?? throw WrongValue(key, expected: "a time of up to 1 s, like 250ns or 5ms");
    }

    /// <summary>A range of times. A single time stands for a range with no width.</summary>
    public (Time Least, Time Most)? Range(string key)
    {
        var text = Ask(key);
        if (text is null)
            return null;

        var ends = text.Split("..");
        var first = ParseDuration(ends[0]);
        var last = ParseDuration(ends[^1]);
        if (ends.Length <= 2 && first is { } least && last is { } most && least <= most)
            return (least, most);
        throw WrongValue(key, expected: "a time of up to 1 s or a range of them, like 5ms or 3ms..4ms");
    }

    public double? Hertz(string key)
    {
        var text = Ask(key);
        if (text is null)
            return null;

        var hertz = Quantities.Hertz(text);
        if (hertz is >= LeastHertz and <= MostHertz)
            return hertz;
        throw WrongValue(key, expected: "a frequency from 100 kHz to 100 MHz, like 8MHz");
    }

    /// <summary>The index of the word that was chosen. The first is the default.</summary>
    public int Choice(string key, params string[] words)
    {
        var text = Ask(key);
        if (text is null)
            return 0;

        var index = Array.IndexOf(words, text);
        if (index >= 0)
            return index;
        throw WrongValue(key, expected: string.Join(" or ", words));
    }

    /// <summary>A setting that is <c>true</c> or, by default, <c>false</c>.</summary>
    public bool IsTrue(string key) => Choice(key, "false", "true") == 1;

    /// <summary>Refuses a setting that was never asked for. Call it once the model has first been made.</summary>
    public void CheckAllUsed()
    {
        var known = askedKeys!.Distinct().ToList();
        askedKeys = null;
        if (values.Keys.Except(known).FirstOrDefault() is not { } unknown)
            return;

        throw Error(
            $"there is no setting '{Words.Excerpt(unknown)}'.{Spelling.Suggestion(unknown, known)} "
                + $"The settings are {string.Join(", ", known)}."
        );
    }

    public InputException Error(string cause) => new($"{Words.Excerpt(Name)}: {cause}");

    static bool TryParseNumber(string text, out int number)
    {
        var isHex = text.StartsWith(HexPrefix, StringComparison.Ordinal);
        var digits = isHex ? text[HexPrefix.Length..] : text;
        var style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return int.TryParse(digits, style, CultureInfo.InvariantCulture, out number);
    }

    static Time? ParseDuration(string text) => Time.Parse(text) is { } time && time <= LongestDuration ? time : null;

    void Add(string item)
    {
        if (item.Split('=', StringSplitOptions.TrimEntries) is not [var spelling, var value])
            throw Error($"'{Words.Excerpt(item)}' is not a setting. Write one like address=0x51.");

        var key = spelling.Replace('-', '_');
        if (values.ContainsKey(key) || (key == AddressKey && givenAddress is not null))
            throw Error($"'{Words.Excerpt(spelling)}' is set twice.");
        values.Add(key, value);
    }

    /// <summary>Notes that the model has this setting, and gives its text if it is set.</summary>
    string? Ask(string key)
    {
        askedKeys?.Add(key);
        return values.GetValueOrDefault(key);
    }

    InputException WrongValue(string key, string expected) =>
        Error($"'{key}' must be {expected}, not '{Words.Excerpt(values[key])}'.");
}
