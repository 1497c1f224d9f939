namespace I2cConformance.Targets;

/// <summary>Finds the files that a target file names.</summary>
/// <param name="Folder">The target file's own.</param>
internal sealed record Paths(string Folder)
{
    public string File(TomlEntry entry, string advice = " Paths are relative to the target file.") =>
        Resolve(entry) is var path && System.IO.File.Exists(path) ? path : throw entry.Error($"there is no file {path}.{advice}");

    public string Directory(TomlEntry entry) => Resolve(entry) is var path && System.IO.Directory.Exists(path) ? path : throw entry.Error($"there is no folder {path}.");

    /// <summary>A bare name is left for the path to find.</summary>
    public string Program(TomlEntry entry) => entry.Text.Contains('/') ? File(entry) : entry.Word;

    string Resolve(TomlEntry entry) =>
        entry.Text.Any(char.IsControl) ? throw entry.Error("in a path, write / in place of \\.") : Path.GetFullPath(entry.Text.Replace('\\', '/'), Folder);
}
