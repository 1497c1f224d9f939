using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>Turns the text of a target file into tables, and explains the usual mistakes in writing TOML.</summary>
internal static class TomlReader
{
    const int MostKeyParts = 32;
    const char NoBreakSpace = '\u00A0';

    /// <summary>The top level of a file.</summary>
    /// <param name="text">The file's content.</param>
    /// <param name="source">What messages call the file.</param>
    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlTable Read(string text, string source)
    {
        var document = Parse(text, source);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
            throw SyntaxError(error, text, source);

        var file = new TomlTable(new(source, Line: 1, Key: "", Value: null));
        AddPairs(file, document.KeyValues);
        foreach (var section in document.Tables)
        {
            var table = Descend(file, PartsOf(section.Name!), LineOf(section));
            AddPairs(table, section.Items);
        }
        return file;
    }

    public static TomlTable ReadListItemAsTable(TomlEntry item)
    {
        var inline = item.Value as InlineTableSyntax ?? throw item.Expected("a table in braces, or a list of them");
        var table = new TomlTable(item);
        AddPairs(table, PairsOf(inline));
        return table;
    }

    /// <summary>Tomlyn counts lines from 0, and an editor from 1.</summary>
    public static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    static void AddPairs(TomlTable table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var parts = PartsOf(pair.Key!);
            var line = LineOf(pair);
            if (pair.Value is InlineTableSyntax inline)
            {
                var inner = Descend(table, parts, line);
                AddPairs(inner, PairsOf(inline));
            }
            else
            {
                var owner = Descend(table, parts[..^1], line);
                owner.AddValue(new(table.Header.Source, line, parts[^1], pair.Value));
            }
        }
    }

    /// <summary>The table that a dotted key names. Any that are missing on the way to it are added.</summary>
    static TomlTable Descend(TomlTable start, string[] parts, int line)
    {
        if (parts.Length > MostKeyParts)
            throw (start.Header with { Line = line }).Error($"a key has at most {MostKeyParts} parts.");
        var table = start;
        foreach (var part in parts)
            table = table.GetOrAddTable(part, line);
        return table;
    }

    static IEnumerable<KeyValueSyntax> PairsOf(InlineTableSyntax table) => table.Items.Select(item => item.KeyValue!);

    static string[] PartsOf(KeySyntax key) => [TextOf(key.Key), .. key.DotKeys.Select(dotted => TextOf(dotted.Key))];

    static string TextOf(BareKeyOrStringValueSyntax? part) =>
        part switch
        {
            StringValueSyntax { Value: { } quoted } => quoted,
            BareKeySyntax { Key.Text: { } bare } => bare,
            _ => "",
        };

    /// <summary>Tomlyn reports most mistakes as diagnostics, but it throws for the two that are caught here.</summary>
    static DocumentSyntax Parse(string text, string source)
    {
        try
        {
            return SyntaxParser.Parse(text, source, validate: false);
        }
        catch (Tomlyn.TomlException error)
        {
            throw new InputException($"{source}:{error.Line ?? 1}: lists and tables are nested too deeply.");
        }
        catch (ArgumentOutOfRangeException)
        {
            var lastLine = text.TrimEnd().Count('\n') + 1;
            throw new InputException(
                $"{source}:{lastLine}: this is not valid TOML. The file ends inside quotes, or a \\ escape is wrong."
            );
        }
    }

    static InputException SyntaxError(DiagnosticMessage error, string text, string source)
    {
        var start = error.Span.Start;
        var line = text.Split('\n').ElementAtOrDefault(start.Line) ?? "";
        var advice = AdviceOn(line) ?? Words.Excerpt(error.Message, 200);
        return new($"{source}:{start.Line + 1}:{start.Column + 1}: this is not valid TOML. {advice}");
    }

    /// <summary>How to mend a line that does not parse, or null if it has none of the usual mistakes.</summary>
    static string? AdviceOn(string line)
    {
        if (line.AsSpan().ContainsAny("“”‘’"))
            return "Use straight quotes, not typographic ones.";
        if (line.Contains(NoBreakSpace))
            return "The line has a no-break space. Use a plain one.";
        if (line.Contains('\\'))
            return "In a path, write / in place of \\.";

        var beforeComment = line.Split('#')[0];
        return beforeComment.Split('=') is [var key, var value] ? AdviceOnValue(key.Trim(), value.Trim()) : null;
    }

    static string? AdviceOnValue(string key, string value)
    {
        var isBareWord = value is [not ('"' or '\'' or '[' or '{'), ..];
        if (!isBareWord)
            return null;
        if (bool.TryParse(value, out var flag))
            return $"Write {(flag ? "true" : "false")} in lower case.";
        return $"Text needs quotes: {Words.Excerpt(key)} = \"{Words.Excerpt(value)}\".";
    }
}
