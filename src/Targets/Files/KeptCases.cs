namespace I2cConformance.Targets;

/// <summary>Finds the cases that are kept with a target file.</summary>
internal static class KeptCases
{
    const int MostFiles = 10_000;

    /// <summary>Those under the key <c>cases</c>, or else those beside the file and in a folder of that name.</summary>
    public static ValueList<SavedCase> Of(TomlTable file, string path, Paths paths)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var files = file["cases"] is null
            ? In(folder, recurse: false).Concat(In(Path.Combine(folder, "cases"), recurse: true))
            : file.Items("cases")
                .SelectMany(entry =>
                    Path.Combine(folder, entry.Word.Replace('\\', '/')) is var named && Directory.Exists(named)
                        ? In(named, recurse: true)
                    : File.Exists(named) ? [named]
                    : throw entry.Error($"there is no file or folder {Path.Combine(paths.Folder, entry.Word)}.")
                );
        var found = files.Distinct().Take(MostFiles + 1).ToList();
        return found.Count > MostFiles
            ? throw new InputException($"{path}: a target keeps at most {Words.Count(MostFiles, "case")}.")
            : [.. found.Order(StringComparer.Ordinal).Select(name => new SavedCase(name, CaseFile.Load(name)))];
    }

    // The usual options leave out hidden files, such as an editor's lock or the ._ twin that macOS makes.
    static IEnumerable<string> In(string folder, bool recurse) =>
        !Directory.Exists(folder is "" ? "." : folder)
            ? []
            : Directory
                .EnumerateFiles(
                    folder is "" ? "." : folder,
                    "*.case",
                    new EnumerationOptions
                    {
                        RecurseSubdirectories = recurse,
                        MaxRecursionDepth = 8,
                        MatchCasing = MatchCasing.CaseInsensitive,
                    }
                )
                .Select(name => folder is "" ? name[2..] : name);
}
