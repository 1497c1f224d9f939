namespace I2cConformance.Targets;

/// <summary>The headers and sources that are built into this assembly, for a compiler to read.</summary>
internal static class Bundle
{
    static readonly Lazy<string> Unpacked = new(() =>
    {
        var assembly = typeof(Bundle).Assembly;
        var files = assembly
            .GetManifestResourceNames()
            .Order(StringComparer.Ordinal)
            .Select(name =>
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                return (Name: name.Replace('\\', '/'), Text: reader.ReadToEnd());
            })
            .ToList();
        var key = Cache.Key(files.SelectMany(file => new[] { file.Name, file.Text }));
        return files.ConvertAll(file =>
            Cache.Entry(key, file.Name, draft => File.WriteAllText(draft, file.Text))[..^(file.Name.Length + 1)]
        )[0];
    });

    /// <summary>They lie in it as they do in the project.</summary>
    public static string Folder => Unpacked.Value;
}
