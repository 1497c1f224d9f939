namespace I2cConformance.Cli;

/// <summary>Writes command lines that can be pasted into a shell.</summary>
internal static class Shell
{
    /// <summary>This program with these arguments.</summary>
    public static string Command(IEnumerable<string> arguments) =>
        string.Join(' ', Self().Concat(arguments).Select(Quote));

    public static string Quote(string word) =>
        word.Length > 0
        && word.All(letter =>
            char.IsLetterOrDigit(letter) || "-_./:+=,".Contains(letter) || letter == Path.DirectorySeparatorChar
        )
            ? word
        : OperatingSystem.IsWindows() ? $"'{word.Replace("'", "''", StringComparison.Ordinal)}'"
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>From a checkout, the command is not on the path.</summary>
    static string[] Self()
    {
        var assembly = typeof(Shell).Assembly;
        var name = assembly.GetName().Name!;
        var isOnPath = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)));
        var relative = Path.GetRelativePath(".", assembly.Location);
        return isOnPath
            ? [name]
            : ["dotnet", relative.StartsWith("..", StringComparison.Ordinal) ? assembly.Location : relative];
    }
}
