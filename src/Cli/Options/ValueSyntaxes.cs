using System.Globalization;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>How one kind of value is written on the command line.</summary>
/// <param name="Parse">Gives null for a word that is not such a value.</param>
/// <param name="WhyInvalid">Gives the message for that word.</param>
internal sealed record ValueSyntax<T>(Func<string, T?> Parse, Func<string, string> WhyInvalid)
    where T : struct;

/// <summary>The kinds of value that options take.</summary>
internal static class ValueSyntaxes
{
    const int SecondsInMinute = 60;
    const int SecondsInHour = 60 * SecondsInMinute;
    const int SecondsInLeapYear = 366 * 24 * SecondsInHour;

    public static ValueSyntax<Mode> Mode => new(BenchSettings.ParseMode, BenchSettings.NotAModeMessage);

    public static ValueSyntax<long> Count => new(ParseCount, word => IsNot(word, "a whole number of 1 or more."));

    public static ValueSyntax<ulong> Seed =>
        new(ParseSeed, word => IsNot(word, $"a whole number from 0 to {ulong.MaxValue}."));

    public static ValueSyntax<TimeSpan> Duration =>
        new(ParseDuration, word => IsNot(word, "a time of up to a year. Write one like 500ms, 60s, 10m or 2h."));

    public static ValueSyntax<ShardNumber> Shard => new(ParseShard, WhyNoShard);

    public static ValueSyntax<double> Voltage =>
        new(ParseVoltage, word => IsNot(word, "a voltage from 0.1 V to 100 V. Write one like 3.3V."));

    public static ValueSyntax<double> Capacitance =>
        new(ParseCapacitance, word => IsNot(word, "a capacitance from 1 pF to 1000 nF. Write one like 150pF."));

    public static ValueSyntax<double> SampleRate =>
        new(ParseSampleRate, word => IsNot(word, "a rate from 1 kHz to 1000 GHz. Write one like 500kHz or 24MHz."));

    static string IsNot(string word, string expected) => $"'{Words.Excerpt(word)}' is not {expected}";

    static long? ParseCount(string word)
    {
        var digits = word.Replace("_", "", StringComparison.Ordinal);
        var isNumber = long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count);
        return isNumber && count > 0 ? count : null;
    }

    static ulong? ParseSeed(string word) =>
        ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var seed) ? seed : null;

    static TimeSpan? ParseDuration(string word)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite;
        var text = word.Trim().ToLowerInvariant();
        var number = text.TrimEnd('m', 's', 'h', 'i', 'n');
        var unit = text[number.Length..];
        if (!double.TryParse(number, Style, CultureInfo.InvariantCulture, out var value))
            return null;
        var seconds = value * SecondsIn(unit);
        return seconds is > 0 and <= SecondsInLeapYear ? TimeSpan.FromSeconds(seconds.Value) : null;
    }

    static double? SecondsIn(string unit) =>
        unit switch
        {
            "ms" => 0.001,
            "s" or "" => 1,
            "m" or "min" => SecondsInMinute,
            "h" => SecondsInHour,
            _ => null,
        };

    static ShardNumber? ParseShard(string word)
    {
        if (word.Split('/') is not [var first, var second])
            return null;
        if (!int.TryParse(first, out var index) || !int.TryParse(second, out var count))
            return null;
        var isInRange = index >= 1 && index <= count && count <= Engine.Shard.MostShards;
        return isInRange ? new ShardNumber(index, count) : null;
    }

    static string WhyNoShard(string word)
    {
        var most = Words.Count(Engine.Shard.MostShards, "shard");
        return IsNot(word, $"a shard. Write one like 2/4. They are counted from 1, and there are at most {most}.");
    }

    static double? ParseVoltage(string word) => Within(Quantities.Volts(word), least: 0.1, most: 100);

    static double? ParseCapacitance(string word) => Within(Quantities.Farads(word), least: 1e-12, most: 1e-6);

    static double? ParseSampleRate(string word) =>
        Quantities.Hertz(word) is { } hertz && Timebase.IsPlausible(hertz) ? hertz : null;

    static double? Within(double? value, double least, double most) => value >= least && value <= most ? value : null;
}

/// <summary>The value of <c>--shard</c>, such as 2/4.</summary>
internal readonly record struct ShardNumber(int Index, int Count);
