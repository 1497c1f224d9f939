using System.Globalization;
using System.Text.RegularExpressions;

namespace I2cConformance.Benchmarks;

/// <summary>One small change to a source file.</summary>
/// <param name="File">From the repository's root.</param>
/// <param name="Line">Counted from 1.</param>
/// <param name="Change">What was done, in a few characters.</param>
/// <param name="Text">The whole file after it.</param>
internal sealed record Mutant(string File, int Line, string Change, string Text)
{
    public string Name => $"{Path.GetFileName(File)}:{Line} {Change}";
}

/// <summary>Changes C, C# or Verilog without knowing what any of it means.</summary>
internal static partial class Mutator
{
    static readonly Dictionary<string, string> Opposites = new()
    {
        ["=="] = "!=",
        ["!="] = "==",
        ["&&"] = "||",
        ["||"] = "&&",
        ["<"] = ">=",
        [">"] = "<=",
        [">="] = "<",
        ["+"] = "-",
        ["-"] = "+",
        ["true"] = "false",
        ["false"] = "true",
        ["!"] = "",
    };

    /// <summary>Every change, in an order that is random but always the same.</summary>
    public static List<Mutant> Of(params string[] files) =>
        [
            .. files
                .SelectMany(Changes)
                .DistinctBy(mutant => mutant.Text)
                .OrderBy(mutant =>
                    System.IO.Hashing.XxHash64.HashToUInt64(System.Text.Encoding.UTF8.GetBytes(mutant.Name))
                ),
        ];

    static IEnumerable<Mutant> Changes(string file)
    {
        var (lines, isLeftOut) = (File.ReadAllLines(file), false);
        foreach (var (index, line) in lines.Index())
        {
            Mutant With(string change, params string[] replaced) =>
                new(
                    file,
                    index + 1,
                    change,
                    string.Join('\n', [.. lines[..index], .. replaced, .. lines[(index + replaced.Length)..], ""])
                );
            isLeftOut =
                line.Contains("ifdef", StringComparison.Ordinal)
                || isLeftOut && !line.Contains("else", StringComparison.Ordinal);
            if (isLeftOut || NotLogic().IsMatch(line))
                continue;
            foreach (var token in Token().Matches(line).Where(match => match.Groups[1].Success))
            foreach (
                var other in Opposites.TryGetValue(token.Value, out var opposite)
                    ? [opposite]
                    : Neighbours(long.Parse(token.Value, CultureInfo.InvariantCulture))
            )
                yield return With(
                    $"col {token.Index + 1} '{token}' to '{other}'",
                    line[..token.Index] + other + line[(token.Index + token.Length)..]
                );
            if (Statement().IsMatch(line))
                yield return With("dropped", ";");
            if (
                Statement().IsMatch(line)
                && Statement().IsMatch(lines[index + 1])
                && line.Length - line.TrimStart().Length
                    == lines[index + 1].Length - lines[index + 1].TrimStart().Length
                && !file.EndsWith(".v", StringComparison.Ordinal)
            )
                yield return With("swapped with the next", lines[index + 1], line);
        }
    }

    static IEnumerable<string> Neighbours(long value) =>
        (value <= 16 ? new[] { value + 1, value - 1 } : [value / 2])
            .Where(other => other >= 0)
            .Select(other => $"{other}");

    [GeneratedRegex(@"^\s*(//|/\*|#|`|input|output|reg |parameter|module|using|namespace|\[)")]
    private static partial Regex NotLogic();

    // Comments and text are matched only to be stepped over.
    [GeneratedRegex(
        @"//.*|/\*.*|""(?:[^""\\]|\\.)*""|(?<![\w'.$])\d+'\w+|(==|!=|&&|\|\||(?<= )(?:<|>|>=|\+|-)(?= )|\btrue\b|\bfalse\b|(?<![\w)\]])!|(?<![\w'.])\d+(?![\w'.]))"
    )]
    private static partial Regex Token();

    [GeneratedRegex(
        @"^\s{4,}(?!return|localparam|wire|assign|int |var |static|public|internal|readonly|const|case|default)[\w{(][^?:]*(\(| = | <= ).*;$"
    )]
    private static partial Regex Statement();
}
