namespace I2cConformance.Targets;

/// <summary>One table of a target file. Letter case does not matter in a key, nor does '-' against '_'.</summary>
internal sealed class TomlTable(TomlEntry header)
{
    /// <summary>The members in the order of the file, by their <see cref="NormalSpelling"/> keys.</summary>
    readonly OrderedDictionary<string, Member> members = [];

    /// <summary>The line that begins the table. Its key is empty for the top level of the file.</summary>
    public TomlEntry Header => header;

    public IEnumerable<TomlEntry> Entries => members.Values.Select(member => member.Entry);

    bool IsTopLevel => header.Key is "";

    /// <summary>The entry of a key, or null if the table lacks it.</summary>
    public TomlEntry? this[string key] => Find(key)?.Entry;

    /// <summary>The spelling in which keys and words are compared.</summary>
    public static string NormalSpelling(string key) => key.ToLowerInvariant().Replace('-', '_');

    public static bool AreSameWord(string first, string second) => NormalSpelling(first) == NormalSpelling(second);

    public bool Has(string key) => Find(key) is not null;

    /// <summary>The entry of the first of these keys that the table has, or null if it has none of them.</summary>
    public TomlEntry? FirstOf(params string[] keys) => keys.Where(Has).Select(key => this[key]).FirstOrDefault();

    public TomlEntry Required(string key)
    {
        var owner = IsTopLevel ? "the file" : $"'{header.Key}'";
        return this[key] ?? throw header.Error($"{owner} needs '{key}'.");
    }

    /// <summary>The items of a list, which is empty if the key is missing.</summary>
    public IEnumerable<TomlEntry> Items(string key) => this[key]?.Items ?? [];

    /// <summary>The items of a list of texts, none of which may be blank.</summary>
    public ValueList<string> Texts(string key) => [.. Items(key).Select(item => item.NonBlankText)];

    /// <summary>A table within this one, or null if the key is missing.</summary>
    public TomlTable? Table(string key) => TableOrNull(key, expected: $"a table, begun by the line [{key}]");

    /// <summary>The entries of a table within this one, of which there are none if the key is missing.</summary>
    public IEnumerable<TomlEntry> EntriesOf(string key) => Table(key)?.Entries ?? [];

    /// <summary>A small table that is usually written in braces, or null if the key is missing.</summary>
    /// <param name="key">Its key.</param>
    /// <param name="example">Is shown if the value is not a table.</param>
    /// <param name="knownKeys">The only keys that it may have.</param>
    public TomlTable? InlineTable(string key, string example, string[] knownKeys)
    {
        var table = TableOrNull(key, expected: $"a table, like {example}");
        table?.RefuseUnknownKeys(knownKeys);
        return table;
    }

    /// <summary>The tables of a list. A single table stands for a list of one.</summary>
    public IEnumerable<TomlTable> Tables(string key) =>
        Find(key) switch
        {
            null => [],
            { Table: { } only } => [only],
            var list => list.Entry.Items.Select(TomlReader.ReadListItemAsTable),
        };

    /// <param name="knownKeys">All that may be here.</param>
    /// <param name="whereItBelongs">Says where else in the file a key may be, or gives null if nowhere.</param>
    public void RefuseUnknownKeys(IReadOnlyCollection<string> knownKeys, Func<string, string?>? whereItBelongs = null)
    {
        var unknown = Entries.FirstOrDefault(entry => !knownKeys.Any(known => AreSameWord(known, entry.Key)));
        if (unknown is null)
            return;
        var inTable = IsTopLevel ? "" : $" in [{header.Key}]";
        var advice = AdviceOn(unknown.Key, knownKeys, whereItBelongs?.Invoke(NormalSpelling(unknown.Key)));
        throw unknown.Error($"unknown key '{Words.Excerpt(unknown.Key)}'{inTable}.{advice}");
    }

    /// <summary>Adds a key and its value, as the file is read.</summary>
    public void AddValue(TomlEntry entry)
    {
        if (this[entry.Key] is { } earlier)
            throw entry.Error($"'{Words.Excerpt(entry.Key)}' is already set on line {earlier.Line}.");
        members.Add(NormalSpelling(entry.Key), new(entry, Table: null));
    }

    /// <summary>The table under a key, which is added if this is the file's first mention of it.</summary>
    public TomlTable GetOrAddTable(string key, int line)
    {
        if (Table(key) is { } existing)
            return existing;
        var added = new TomlTable(new(header.Source, line, key, Value: null));
        members.Add(NormalSpelling(key), new(added.Header, added));
        return added;
    }

    Member? Find(string key) => members.TryGetValue(NormalSpelling(key), out var member) ? member : null;

    TomlTable? TableOrNull(string key, string expected)
    {
        if (Find(key) is not { } member)
            return null;
        return member.Table ?? throw member.Entry.Expected(expected);
    }

    static string AdviceOn(string unknownKey, IReadOnlyCollection<string> knownKeys, string? rightPlace)
    {
        if (rightPlace is not null)
            return $" It belongs {rightPlace}.";
        var suggestion = Spelling.Suggestion(unknownKey, knownKeys);
        return suggestion is "" ? $" The keys are {string.Join(", ", knownKeys)}." : suggestion;
    }

    /// <summary>A key's entry, and the table that it names if it names one.</summary>
    sealed record Member(TomlEntry Entry, TomlTable? Table);
}
