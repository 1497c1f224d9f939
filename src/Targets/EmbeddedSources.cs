namespace I2cConformance.Targets;

/// <summary>The headers and sources that are embedded in this assembly, written out for a compiler to read.</summary>
internal static class EmbeddedSources
{
    static readonly Lazy<string> Unpacked = new(Unpack);

    /// <summary>The folder that holds the files, under the same relative paths as in this project.</summary>
    public static string Folder => Unpacked.Value;

    static string Unpack()
    {
        var resources = typeof(EmbeddedSources).Assembly.GetManifestResourceNames();
        var files = resources.Order(StringComparer.Ordinal).Select(ReadResource).ToList();
        var key = BuildCache.Key(files.SelectMany(file => new[] { file.Name, file.Text }));
        foreach (var file in files)
            BuildCache.GetOrMake(key, file.Name, draft => File.WriteAllText(draft, file.Text));
        return BuildCache.FolderOf(key);
    }

    static EmbeddedFile ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedSources).Assembly.GetManifestResourceStream(name)!);
        var text = reader.ReadToEnd();
        return new(name.Replace('\\', '/'), text);
    }

    /// <summary>One file of the bundle, named by its relative path.</summary>
    sealed record EmbeddedFile(string Name, string Text);
}
