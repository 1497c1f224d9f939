using System.Security.Cryptography;

namespace I2cConformance.Targets;

/// <summary>Finds the files that a target file names, and remembers them for the target's fingerprint.</summary>
internal sealed class PathResolver(string folder)
{
    readonly List<string> filesFound = [];

    /// <summary>The target file's own folder, to which its paths are relative.</summary>
    public string Folder => folder;

    /// <summary>A hash of the content of every file that has been found.</summary>
    public string Fingerprint() => BuildCache.Key(filesFound.Select(HashOfContent));

    /// <summary>The full path of a file, which must exist.</summary>
    /// <param name="entry">Its path as the user wrote it.</param>
    /// <param name="advice">What to tell the user if there is no such file.</param>
    public string FindFile(TomlEntry entry, string advice = "Paths are relative to the target file.")
    {
        var path = FullPath(entry);
        if (!File.Exists(path))
            throw entry.Error($"there is no file {path}. {advice}");
        filesFound.Add(path);
        return path;
    }

    /// <summary>The full path of a folder, which must exist.</summary>
    public string FindFolder(TomlEntry entry)
    {
        var path = FullPath(entry);
        return Directory.Exists(path) ? path : throw entry.Error($"there is no folder {path}.");
    }

    /// <summary>The full path of a program. A bare name is left as it is, for the system to look up.</summary>
    public string FindProgram(TomlEntry entry) => entry.Text.Contains('/') ? FindFile(entry) : entry.NonBlankText;

    /// <summary>Counts a command's argument in the fingerprint if it happens to be a file, as a script is.</summary>
    public void NoteIfFile(string argument)
    {
        var path = Path.Combine(folder, argument);
        if (File.Exists(path))
            filesFound.Add(path);
    }

    string FullPath(TomlEntry entry)
    {
        // TOML has already turned the \t of a Windows path such as "src\target.c" into a tab.
        if (entry.Text.Any(char.IsControl))
            throw entry.Error("in a path, write / in place of \\.");
        return Path.GetFullPath(entry.Text.Replace('\\', '/'), folder);
    }

    static string HashOfContent(string path)
    {
        try
        {
            // A device or a pipe has a length of 0 and may have no end, so it is not opened.
            using var file = new FileInfo(path).Length == 0 ? Stream.Null : File.OpenRead(path);
            return Convert.ToHexString(SHA256.HashData(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
