using System.CommandLine;
using System.CommandLine.Parsing;

namespace I2cConformance.Cli;

/// <summary>Says in one line what is wrong with a command line, and suggests the word that was meant.</summary>
internal static class UsageError
{
    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "i2c-conform --help" : $"i2c-conform {command.Name} --help";
        return $"{Cause(parsed, command)} See '{help}'.";
    }

    /// <summary>Makes a mistyped option an error, where it would otherwise pass for the name of a file.</summary>
    public static Argument<T> RejectingOptions<T>(this Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens.Any(LooksLikeOption))
                result.AddError("Unknown option.");
        });
        return argument;
    }

    static string Cause(ParseResult parsed, Command command)
    {
        if (UnexpectedWord(parsed) is not { } word)
            return parsed.Errors[0].Message;
        var options = command.Options.Select(option => option.Name);
        var subcommands = command.Subcommands.Select(subcommand => subcommand.Name);
        return $"'{Words.Excerpt(word)}' is not expected here.{Spelling.Suggestion(word, options.Concat(subcommands))}";
    }

    static string? UnexpectedWord(ParseResult parsed)
    {
        var mistyped = parsed.Tokens.FirstOrDefault(token =>
            token.Type == TokenType.Argument && LooksLikeOption(token)
        );
        if (mistyped is not null)
            return mistyped.Value;
        return parsed.UnmatchedTokens is [var first, ..] ? first : null;
    }

    static bool LooksLikeOption(Token token) => token.Value.StartsWith("--", StringComparison.Ordinal);
}
