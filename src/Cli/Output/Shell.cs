namespace I2cConformance.Cli;

/// <summary>Writes command lines that can be pasted into a POSIX shell, or into PowerShell on Windows.</summary>
internal static class Shell
{
    const string HarmlessPunctuation = "-_./:+=,";

    /// <summary>The line that runs this program with these arguments.</summary>
    public static string Command(params string[] arguments) =>
        string.Join(' ', ThisProgram().Concat(arguments).Select(Quote));

    static string Quote(string word)
    {
        if (word.Length > 0 && word.All(IsHarmless))
            return word;
        var escapedQuote = OperatingSystem.IsWindows() ? "''" : @"'\''";
        return $"'{word.Replace("'", escapedQuote, StringComparison.Ordinal)}'";
    }

    static bool IsHarmless(char letter) =>
        char.IsLetterOrDigit(letter) || HarmlessPunctuation.Contains(letter) || letter == Path.DirectorySeparatorChar;

    /// <summary>An installed command is run by its name. One that was built in a checkout is run by dotnet.</summary>
    static string[] ThisProgram()
    {
        var assembly = typeof(Shell).Assembly;
        var name = assembly.GetName().Name!;
        if (IsOnPath(name))
            return [name];
        var relative = Path.GetRelativePath(".", assembly.Location);
        var isOutsideThisFolder = relative.StartsWith("..", StringComparison.Ordinal);
        return ["dotnet", isOutsideThisFolder ? assembly.Location : relative];
    }

    static bool IsOnPath(string program)
    {
        var fileName = OperatingSystem.IsWindows() ? program + ".exe" : program;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Any(folder => File.Exists(Path.Combine(folder, fileName)));
    }
}
