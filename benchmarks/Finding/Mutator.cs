using System.Globalization;
using System.IO.Hashing;
using System.Text;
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

/// <summary>Changes a file of C, C# or Verilog without knowing what any of it means.</summary>
internal sealed partial class Mutator(string file)
{
    /// <summary>A number up to this is moved by one each way. A larger one is halved.</summary>
    const long LargestSmallNumber = 16;

    const string CommentOrString = @"//.*|/\*.*|""(?:[^""\\]|\\.)*""";
    const string SizedVerilogNumber = @"(?<![\w'.$])\d+'\w+";
    const string BinaryOperator = @"==|!=|&&|\|\||(?<= )(?:<|>|>=|\+|-)(?= )";
    const string TruthValue = @"\btrue\b|\bfalse\b";
    const string Negation = @"(?<![\w)\]])!";
    const string WholeNumber = @"(?<![\w'.])\d+(?![\w'.])";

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

    readonly string[] lines = File.ReadAllLines(file);

    /// <summary>Every mutant of some files. They are shuffled by name, so the order is always the same.</summary>
    public static List<Mutant> Of(params string[] files) =>
        files
            .SelectMany(file => new Mutator(file).Mutants())
            .DistinctBy(mutant => mutant.Text)
            .OrderBy(mutant => XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(mutant.Name)))
            .ToList();

    static IEnumerable<string> Replacements(string token)
    {
        if (Opposites.TryGetValue(token, out var opposite))
            return [opposite];

        var number = long.Parse(token, CultureInfo.InvariantCulture);
        long[] others = number <= LargestSmallNumber ? [number + 1, number - 1] : [number / 2];
        return others.Where(other => other >= 0).Select(other => $"{other}");
    }

    static int Indentation(string line) => line.Length - line.TrimStart().Length;

    /// <summary>Matches the start of a comment, a directive, an attribute or a declaration.</summary>
    [GeneratedRegex(@"^\s*(//|/\*|#|`|input|output|reg |parameter|module|using|namespace|\[)")]
    private static partial Regex NotLogic();

    /// <summary>The first two kinds are matched only to be stepped over.</summary>
    [GeneratedRegex(
        $"{CommentOrString}|{SizedVerilogNumber}|(?<changeable>{BinaryOperator}|{TruthValue}|{Negation}|{WholeNumber})"
    )]
    private static partial Regex Token();

    /// <summary>Matches a line that is one whole call or assignment, and declares nothing.</summary>
    [GeneratedRegex(
        @"^\s{4,}(?!return|localparam|wire|assign|int |var |static|public|internal|readonly|const|case|default)"
            + @"[\w{(][^?:]*(\(| = | <= ).*;$"
    )]
    private static partial Regex Statement();

    IEnumerable<Mutant> Mutants() =>
        LinesWithLogic().SelectMany(index => TokenMutants(index).Concat(StatementMutants(index)));

    /// <summary>What lies between an ifdef and its else is left out, since the sound build does not have it.</summary>
    IEnumerable<int> LinesWithLogic()
    {
        var isInIfdef = false;
        foreach (var (index, line) in lines.Index())
        {
            if (line.Contains("ifdef", StringComparison.Ordinal))
                isInIfdef = true;
            else if (line.Contains("else", StringComparison.Ordinal))
                isInIfdef = false;

            if (!isInIfdef && !NotLogic().IsMatch(line))
                yield return index;
        }
    }

    IEnumerable<Mutant> TokenMutants(int index)
    {
        var line = lines[index];
        foreach (var token in Token().Matches(line).Where(match => match.Groups["changeable"].Success))
        {
            var before = line[..token.Index];
            var after = line[(token.Index + token.Length)..];
            foreach (var other in Replacements(token.Value))
                yield return Changed(index, $"col {token.Index + 1} '{token}' to '{other}'", before + other + after);
        }
    }

    IEnumerable<Mutant> StatementMutants(int index)
    {
        var line = lines[index];
        if (!Statement().IsMatch(line))
            yield break;
        yield return Changed(index, "dropped", ";");

        // Verilog's non-blocking assignments take effect together, so their order means nothing.
        var isVerilog = file.EndsWith(".v", StringComparison.Ordinal);
        var next = lines[index + 1];
        if (!isVerilog && Statement().IsMatch(next) && Indentation(line) == Indentation(next))
            yield return Changed(index, "swapped with the next", next, line);
    }

    /// <summary>The file with some new lines in place of as many old ones.</summary>
    Mutant Changed(int index, string change, params string[] newLines)
    {
        string[] changed = [.. lines[..index], .. newLines, .. lines[(index + newLines.Length)..]];
        return new(file, Line: index + 1, change, Text: string.Join('\n', changed) + "\n");
    }
}
