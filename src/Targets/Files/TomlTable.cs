using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>One table of a target file. Letter case does not matter in a key, nor does '-' against '_'.</summary>
internal sealed class TomlTable(TomlEntry header)
{
    const int MaxNesting = 32;

    readonly OrderedDictionary<string, (TomlEntry Entry, TomlTable? Table)> members = [];

    public TomlEntry Header => header;

    public IEnumerable<TomlEntry> Entries => members.Values.Select(member => member.Entry);

    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlTable Parse(string text, string source)
    {
        var root = new TomlTable(new(source, 1, "", null));
        var document = Syntax(text, source);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            var line = text.Split('\n').ElementAtOrDefault(error.Span.Start.Line) ?? "";
            throw new InputException(
                $"{source}:{error.Span.Start.Line + 1}:{error.Span.Start.Column + 1}: this is not valid TOML. {Hint(line) ?? Words.Excerpt(error.Message, 200)}"
            );
        }
        root.Add(document.KeyValues);
        foreach (var table in document.Tables)
            root.Descend(Parts(table.Name!), table.Span.Start.Line + 1).Add(table.Items);
        return root;
    }

    public TomlEntry? this[string key] => members.TryGetValue(Plain(key), out var member) ? member.Entry : null;

    public TomlTable? Table(string key) =>
        members.TryGetValue(Plain(key), out var member)
            ? member.Table ?? throw member.Entry.Expected($"a table, begun by the line [{key}]")
            : null;

    /// <summary>A table that has only these keys.</summary>
    public TomlTable? Table(string key, string example, params string[] keys)
    {
        var table = members.TryGetValue(Plain(key), out var member)
            ? member.Table ?? throw member.Entry.Expected($"a table, like {example}")
            : null;
        table?.Allow(keys, _ => null);
        return table;
    }

    /// <summary>A table, or a list of them in brackets.</summary>
    public IEnumerable<TomlTable> Tables(string key) =>
        !members.TryGetValue(Plain(key), out var member) ? []
        : member.Table is { } only ? [only]
        : member.Entry.Items.Select(item =>
        {
            var table = new TomlTable(item);
            table.Add(
                (
                    item.Value as InlineTableSyntax ?? throw item.Expected("a table in braces, or a list of them")
                ).Items.Select(pair => pair.KeyValue!)
            );
            return table;
        });

    public TomlEntry Required(string key) =>
        this[key] ?? throw header.Error($"{(header.Key is "" ? "the file" : $"'{header.Key}'")} needs '{key}'.");

    public IEnumerable<TomlEntry> Items(string key) => this[key]?.Items ?? [];

    /// <param name="keys">All that may be here.</param>
    /// <param name="home">Says where a key belongs that is not for this table.</param>
    public void Allow(IReadOnlyCollection<string> keys, Func<string, string?> home)
    {
        foreach (var (key, (entry, _)) in members)
            if (!keys.Any(known => Plain(known) == key))
                throw entry.Error(
                    $"unknown key '{Words.Excerpt(entry.Key)}'{(header.Key is "" ? "" : $" in [{header.Key}]")}."
                        + (
                            home(key) is { } place ? $" It belongs {place}."
                            : Spelling.Suggestion(entry.Key, keys) is { Length: > 0 } suggestion ? suggestion
                            : $" The keys are {string.Join(", ", keys)}."
                        )
                );
    }

    public static string Plain(string key) => key.ToLowerInvariant().Replace('-', '_');

    // Tomlyn reports most mistakes as diagnostics, but throws for these two.
    static DocumentSyntax Syntax(string text, string source)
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
            throw new InputException(
                $"{source}:{text.TrimEnd().Count('\n') + 1}: this is not valid TOML. The file ends inside quotes, or a \\ escape is wrong."
            );
        }
    }

    static string? Hint(string line) =>
        line.AsSpan().ContainsAny("“”‘’") ? "Use straight quotes, not typographic ones."
        : line.Contains('\u00A0') ? "The line has a no-break space. Use a plain one."
        : line.Contains('\\') ? "In a path, write / in place of \\."
        : line.Split('#')[0].Split('=') is [var key, var value]
        && value.Trim() is [not ('"' or '\'' or '[' or '{'), ..] bare
            ? bool.TryParse(bare, out var flag) ? $"Write {(flag ? "true" : "false")} in lower case."
                : $"Text needs quotes: {Words.Excerpt(key.Trim())} = \"{Words.Excerpt(bare)}\"."
        : null;

    static string[] Parts(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(dotted => dotted.Key)
                .Prepend(key.Key)
                .Select(part => (part as StringValueSyntax)?.Value ?? (part as BareKeySyntax)?.Key?.Text ?? ""),
        ];

    void Add(IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parts, line) = (Parts(pair.Key!), pair.Span.Start.Line + 1);
            var entry = header with { Line = line, Key = parts[^1], Value = pair.Value };
            if (pair.Value is InlineTableSyntax inline)
                Descend(parts, line).Add(inline.Items.Select(item => item.KeyValue!));
            else if (Descend(parts[..^1], line) is var table && !table.members.TryAdd(Plain(entry.Key), (entry, null)))
                throw entry.Error($"'{Words.Excerpt(entry.Key)}' is already set on line {table[entry.Key]!.Line}.");
        }
    }

    TomlTable Descend(string[] parts, int line)
    {
        var place = header with { Line = line };
        return parts.Length > MaxNesting
            ? throw place.Error($"a key has at most {MaxNesting} parts.")
            : parts.Aggregate(this, (table, part) =>
            {
                table.members.TryAdd(Plain(part), (place with { Key = part }, new(place with { Key = part })));
                return table.Table(part)!;
            });
    }
}
