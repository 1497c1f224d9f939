namespace I2cConformance.Targets;

/// <summary>Finds the case files that are kept with a target file, to be run first in every search.</summary>
internal static class KeptCases
{
    const int MostFiles = 10_000;
    const int DeepestFolder = 8;

    /// <summary>
    /// Loads the cases that the key <c>cases</c> names. Without that key, they are those beside the target file and
    /// those in a folder called <c>cases</c>.
    /// </summary>
    public static ValueList<SavedCase> Load(TomlTable file, string path, PathResolver paths)
    {
        // Reports show these paths, so they stay relative if the target file's path is.
        var folder = Path.GetDirectoryName(path) ?? "";
        var files = file["cases"] is { } list
            ? list.Items.SelectMany(entry => NamedBy(entry, folder, paths))
            : InUsualPlaces(folder);

        var found = files.Distinct().Take(MostFiles + 1).ToList();
        if (found.Count > MostFiles)
            throw new InputException($"{path}: a target keeps at most {Words.Count(MostFiles, "case")}.");
        return [.. found.Order(StringComparer.Ordinal).Select(name => new SavedCase(name, CaseFile.Load(name)))];
    }

    static IEnumerable<string> InUsualPlaces(string folder)
    {
        var beside = CaseFilesIn(folder, recurse: false);
        var below = CaseFilesIn(Path.Combine(folder, "cases"), recurse: true);
        return beside.Concat(below);
    }

    static IEnumerable<string> NamedBy(TomlEntry entry, string folder, PathResolver paths)
    {
        var named = Path.Combine(folder, entry.NonBlankText.Replace('\\', '/'));
        if (Directory.Exists(named))
            return CaseFilesIn(named, recurse: true);
        if (File.Exists(named))
            return [named];
        throw entry.Error($"there is no file or folder {Path.Combine(paths.Folder, entry.NonBlankText)}.");
    }

    static IEnumerable<string> CaseFilesIn(string folder, bool recurse)
    {
        // An empty name is the working folder. Its files are given without the "./" that a search of "." adds.
        if (folder is "")
            return CaseFilesIn(".", recurse).Select(name => name["./".Length..]);
        if (!Directory.Exists(folder))
            return [];

        // These options leave out hidden files, such as an editor's lock or the ._ twin that macOS makes.
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = recurse,
            MaxRecursionDepth = DeepestFolder,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        return Directory.EnumerateFiles(folder, "*.case", options);
    }
}
