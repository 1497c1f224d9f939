namespace I2cConformance.Cli;

/// <summary>What <c>init</c> writes: the files of a new target, and what is left for its user to do.</summary>
internal sealed record Starter(ValueList<StarterFile> Files, ValueList<string> ToDo)
{
    public const string TargetFileName = "target.toml";

    public IEnumerable<string> PathsIn(string folder) => Files.Select(file => Path.Combine(folder, file.Name));
}

/// <summary>One file of a new target.</summary>
internal sealed record StarterFile(string Name, string Text);
