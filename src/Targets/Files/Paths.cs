namespace I2cConformance.Targets;

/// <summary>Finds the files that a target file names.</summary>
/// <param name="Folder">The target file's own.</param>
internal sealed record Paths(string Folder)
{
    readonly List<string> named = [];

    /// <summary>Changes with the content of any file that has been found.</summary>
    public string Fingerprint => Cache.Key(named.Select(Hash));

    public string File(TomlEntry entry, string advice = " Paths are relative to the target file.")
    {
        named.Add(
            Resolve(entry) is var path && System.IO.File.Exists(path)
                ? path
                : throw entry.Error($"there is no file {path}.{advice}")
        );
        return path;
    }

    /// <summary>A command's argument, which may happen to be a file.</summary>
    public string Argument(TomlEntry entry)
    {
        if (Path.Combine(Folder, entry.Text) is var path && System.IO.File.Exists(path))
            named.Add(path);
        return entry.Text;
    }

    public string Directory(TomlEntry entry) =>
        Resolve(entry) is var path && System.IO.Directory.Exists(path)
            ? path
            : throw entry.Error($"there is no folder {path}.");

    /// <summary>A bare name is left for the path to find.</summary>
    public string Program(TomlEntry entry) => entry.Text.Contains('/') ? File(entry) : entry.Word;

    // A device or a pipe has no length, and may have no end.
    static string Hash(string path)
    {
        try
        {
            using var file = new FileInfo(path).Length == 0 ? Stream.Null : System.IO.File.OpenRead(path);
            return Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    string Resolve(TomlEntry entry) =>
        entry.Text.Any(char.IsControl)
            ? throw entry.Error("in a path, write / in place of \\.")
            : Path.GetFullPath(entry.Text.Replace('\\', '/'), Folder);
}
