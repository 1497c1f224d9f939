namespace I2cConformance.Targets;

/// <summary>Runs Verilator in a folder, with only such options as both 5.006 and later versions have.</summary>
internal sealed class Verilator(string folder)
{
    /// <summary>The name of the C++ class that a design becomes.</summary>
    public const string ModelClass = "Vm";

    public string Version => field ??= Run(["--version"]);

    /// <summary>Where the headers and sources of Verilator's runtime are.</summary>
    public string IncludeFolder => field ??= Path.Combine(Run(["--getenv", "VERILATOR_ROOT"]).Trim(), "include");

    /// <exception cref="InputException">The sources have an error.</exception>
    public Design Read(HdlSources sources) => new DesignReader(this, sources).Read();

    public VerilogText Preprocess(IEnumerable<string> arguments) => new(Run(["-E", "-P", .. arguments]));

    public bool Accepts(IEnumerable<string> arguments) => TryRun(["--lint-only", .. arguments]).Succeeded;

    /// <summary>Writes a design's C++ to a temporary folder, which lasts only while it is being used.</summary>
    public T Translate<T>(IEnumerable<string> arguments, Func<string, T> useFolder)
    {
        var output = Directory.CreateTempSubdirectory("i2c-conform-");
        try
        {
            Run(["--cc", "--prefix", ModelClass, "--Mdir", output.FullName, .. arguments]);
            return useFolder(output.FullName);
        }
        finally
        {
            output.Delete(recursive: true);
        }
    }

    /// <summary>Verilator's messages cut a path at its first space, and a project's parents often have one.</summary>
    public string Relative(string path) => Path.Combine(".", Path.GetRelativePath(folder, path));

    /// <summary>The errors among what Verilator printed, without its warnings, its count and its links.</summary>
    static IEnumerable<string> ErrorLines(string printed)
    {
        // A message is a line that begins with %, and the indented ones after it.
        var messages = $"\n{printed}".Split("\n%");
        return messages
            .Where(message => message.StartsWith("Error", StringComparison.Ordinal))
            .Where(message => !message.Contains("Exiting due to", StringComparison.Ordinal))
            .Select(message => $"%{message}")
            .DefaultIfEmpty(printed)
            .SelectMany(message => message.TrimEnd().Split('\n'))
            .Where(line => !line.Contains("https://", StringComparison.Ordinal));
    }

    string Run(string[] arguments)
    {
        var result = TryRun(arguments);
        if (!result.Succeeded)
            throw new InputException($"verilator cannot read the design:\n{Tool.Excerpt(ErrorLines(result.Errors))}");
        return result.Output;
    }

    ToolResult TryRun(string[] arguments) =>
        Tool.TryRun("verilator", arguments, folder)
        ?? throw new InputException(
            "verilator was not found. Install version 5 or later (on Debian and Ubuntu: apt install verilator)."
        );
}
