namespace I2cConformance.Targets;

/// <summary>The part of a target file's <c>[hdl]</c> table that says what to compile. Every path is absolute.</summary>
internal sealed record HdlSources(string Folder, ValueList<string> Files)
{
    /// <summary>Null if the sources are to tell which module is the top one.</summary>
    public string? Top { get; init; }

    public ValueList<string> Includes { get; init; } = [];

    public ValueList<string> Defines { get; init; } = [];

    public ValueList<string> Flags { get; init; } = [];

    /// <summary>Parameters or generics. Each value is spelt for the language of the sources.</summary>
    public ValueList<(string Name, string Value)> Parameters { get; init; } = [];

    /// <summary>The two languages are never mixed, so the first file tells.</summary>
    public bool IsVhdl => IsVhdlFile(Files[0]);

    public static bool IsVhdlFile(string path) => Extension(path) is ".vhd" or ".vhdl";

    public static bool IsHdlFile(string path) => IsVhdlFile(path) || IsVerilogFile(path);

    static bool IsVerilogFile(string path) => Extension(path) is ".v" or ".sv" or ".vl" or ".svh" or ".vh";

    static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
