namespace I2cConformance.Targets;

/// <summary>The <c>[c]</c> table of a target file. Every path is absolute.</summary>
internal sealed record NativeProject(
    string Folder,
    ValueList<string> Sources,
    ValueList<string> Includes,
    ValueList<string> Defines,
    ValueList<string> Flags
)
{
    /// <summary>A shared library to use in place of sources.</summary>
    public string? Library { get; init; }

    /// <summary>Null for the system's own.</summary>
    public string? Compiler { get; init; }
}
