using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace I2cConformance.Cli;

/// <summary>Options that several commands share, and the reading of their values.</summary>
internal static class Arguments
{
    public static Argument<string> Target() =>
        new Argument<string>("TARGET")
        {
            Description = "A TOML target file, or model:NAME for a built-in one.",
        }.NoOptions();

    public static Option<Mode?> Mode(string description) =>
        Valued(
            "--mode",
            "MODE",
            $"standard, fast, fast-plus, high-speed or high-speed-1.7. {description}",
            BenchSettings.ParseMode,
            BenchSettings.WhyNoMode
        );

    public static Option<double?> Supply(string description) =>
        Valued(
            "--supply",
            "3.3V",
            description,
            word => Quantities.Volts(word) is >= 0.1 and <= 100 and var volts ? volts : (double?)null,
            word => $"'{Words.Excerpt(word)}' is not a voltage from 0.1 V to 100 V. Write one like 3.3V."
        );

    public static Option<(int Index, int Count)?> Shard() =>
        Valued(
            "--shard",
            "I/N",
            "Run only the Ith of N equal shares of the cases. 'merge' joins their JSON reports.",
            word =>
                word.Split('/') is [var first, var second]
                && int.TryParse(first, out var index)
                && int.TryParse(second, out var count)
                && index >= 1
                && index <= count
                && count <= Engine.Shard.Most
                    ? (index, count)
                    : ((int, int)?)null,
            word =>
                $"'{Words.Excerpt(word)}' is not a shard. Write one like 2/4. They are counted from 1, and there are at most {Words.Count(Engine.Shard.Most, "shard")}."
        );

    public static Option<long?> Count(string name, string description) =>
        Valued<long>(
            name,
            "N",
            description,
            word =>
                long.TryParse(
                    word.Replace("_", "", StringComparison.Ordinal),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var count
                )
                && count > 0
                    ? count
                    : null,
            word => $"'{Words.Excerpt(word)}' is not a whole number of 1 or more."
        );

    public static Option<ulong?> Seed() =>
        Valued<ulong>(
            "--seed",
            "N",
            "Fixes the random cases. The default is 1.",
            word => ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var seed) ? seed : null,
            word => $"'{Words.Excerpt(word)}' is not a whole number from 0 to {ulong.MaxValue}."
        );

    public static Option<TimeSpan?> Duration(string name, string description) =>
        Valued(name, "60s", description, ParseDuration, word =>
            $"'{Words.Excerpt(word)}' is not a time of up to a year. Write one like 500ms, 60s, 10m or 2h."
        );

    public static InputException Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command
            .Options.Select(option => option.Name)
            .Concat(command.Subcommands.Select(subcommand => subcommand.Name));
        var stray = parsed
            .Tokens.FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })
            ?.Value
            ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        var cause = stray is null
            ? parsed.Errors[0].Message
            : $"'{Words.Excerpt(stray)}' is not expected here.{Spelling.Suggestion(stray, known)}";
        return new($"{cause} See 'i2c-conform {(command is RootCommand ? "" : command.Name + " ")}--help'.");
    }

    /// <summary>Makes a mistyped option an error, where it would pass for the name of a file.</summary>
    public static T NoOptions<T>(this T argument)
        where T : Argument
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value is ['-', '-', ..]))
                result.AddError("Unknown option.");
        });
        return argument;
    }

    public static Option<T?> Valued<T>(
        string name,
        string placeholder,
        string description,
        Func<string, T?> parse,
        Func<string, string> whyNot
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name}: {whyNot(result.Tokens[0].Value)}");
                return value;
            },
        };

    static TimeSpan? ParseDuration(string word)
    {
        var text = word.Trim().ToLowerInvariant();
        var number = text.TrimEnd('m', 's', 'h', 'i', 'n');
        var unit = text[number.Length..] switch
        {
            "ms" => 0.001,
            "s" or "" => 1,
            "m" or "min" => 60,
            "h" => 3_600,
            _ => 0,
        };
        return
            double.TryParse(
                number,
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite,
                CultureInfo.InvariantCulture,
                out var value
            ) && value * unit is > 0 and <= 366 * 86_400 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : null;
    }
}
