using System.Globalization;

namespace I2cConformance.Models;

/// <summary>A model's name and what follows it, as in <c>24c02,address=0x51,write_time=3ms</c>. A key is known once it has been asked for.</summary>
internal sealed class Settings
{
    readonly Dictionary<string, string> values = [];
    readonly int? address;
    List<string>? asked = [];

    /// <param name="text">The name and settings.</param>
    /// <param name="address">One given elsewhere.</param>
    public Settings(string text, int? address = null)
    {
        var parts = text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        (Name, this.address) = (parts[0], address);
        foreach (var part in parts[1..])
            if (part.Split('=', StringSplitOptions.TrimEntries) is not [var key, var value])
                throw Error($"'{Words.Excerpt(part)}' is not a setting. Write one like address=0x51.");
            else if (!values.TryAdd(key.Replace('-', '_'), value) || key == "address" && address is not null)
                throw Error($"'{Words.Excerpt(key)}' is set twice.");
    }

    public string Name { get; }

    /// <summary>Set once the model is known to have one. Its 7-bit address then means nothing.</summary>
    public int? TenBitAddress { get; set; }

    public Capabilities Supports { get; set; } = new();

    public int Address(int usual) => TenBitAddress is not null ? usual : Number("address", 1, 0x7F) ?? address ?? usual;

    public int? Number(string key, int least, int most) =>
        Get(
            key,
            () => $"a number from {least} to {most} (0x{most:X2})",
            text =>
                (
                    text.StartsWith("0x", StringComparison.Ordinal)
                        ? int.TryParse(
                            text.AsSpan(2),
                            NumberStyles.AllowHexSpecifier,
                            CultureInfo.InvariantCulture,
                            out var number
                        )
                        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number)
                )
                && number >= least
                && number <= most
                    ? number
                    : (int?)null
        );

    public Time? Duration(string key) => Get(key, () => "a time of up to 1 s, like 250ns or 5ms", Short);

    /// <summary>One time stands for a range with no width.</summary>
    public (Time Least, Time Most)? Range(string key) =>
        Get(
            key,
            () => "a time of up to 1 s or a range of them, like 5ms or 3ms..4ms",
            text =>
                text.Split("..") is { Length: <= 2 } ends
                && Short(ends[0]) is { } least
                && Short(ends[^1]) is { } most
                && least <= most
                    ? (least, most)
                    : ((Time, Time)?)null
        );

    public double? Hertz(string key) =>
        Get(
            key,
            () => "a frequency from 100 kHz to 100 MHz, like 8MHz",
            text => Quantities.Hertz(text) is >= 1e5 and <= 1e8 and var hertz ? hertz : (double?)null
        );

    /// <summary>Which of these words it is. The first is the default.</summary>
    public int Choice(string key, params string[] words) =>
        Get(
            key,
            () => string.Join(" or ", words),
            text => Array.IndexOf(words, text) is >= 0 and var index ? index : (int?)null
        ) ?? 0;

    /// <summary>To be called once the model has been made for the first time.</summary>
    public void CheckAllUsed()
    {
        var known = asked!.Distinct().ToList();
        asked = null;
        if (values.Keys.Except(known).FirstOrDefault() is { } stray)
            throw Error(
                $"there is no setting '{Words.Excerpt(stray)}'.{Spelling.Suggestion(stray, known)} The settings are {string.Join(", ", known)}."
            );
    }

    public InputException Error(string cause) => new($"{Words.Excerpt(Name)}: {cause}");

    static Time? Short(string text) => Time.Parse(text) is { } time && time <= Time.Seconds(1) ? time : null;

    T? Get<T>(string key, Func<string> expected, Func<string, T?> parse)
        where T : struct
    {
        asked?.Add(key);
        return values.TryGetValue(key, out var text)
            ? parse(text) ?? throw Error($"'{key}' must be {expected()}, not '{Words.Excerpt(text)}'.")
            : null;
    }
}
