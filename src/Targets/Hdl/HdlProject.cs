namespace I2cConformance.Targets;

/// <summary>A port or one bit of it, as a target file names it: <c>sda_oe</c>, <c>!uio_out[3]</c>.</summary>
/// <param name="Entry">The place to blame.</param>
/// <param name="Port">Its name.</param>
/// <param name="Bit">As the design numbers them.</param>
/// <param name="IsInverted">It is active low.</param>
internal sealed record Signal(TomlEntry Entry, string Port, int? Bit, bool IsInverted);

/// <summary>How a design meets one line. The keys are those of the target file.</summary>
internal sealed record Pin(TomlEntry Entry)
{
    public Signal? In { get; init; }

    public Signal? PullLow { get; init; }

    /// <summary>Open-drain on its own, and three-state with <see cref="Enable"/>.</summary>
    public Signal? Out { get; init; }

    public Signal? Enable { get; init; }

    public Signal? PushPull { get; init; }

    /// <summary>A port that is joined straight to the line, whatever its direction.</summary>
    public Signal? Inout { get; init; }
}

/// <summary>The <c>[hdl]</c> table of a target file, as far as it says what to compile. Every path is absolute.</summary>
internal sealed record HdlSources(string Folder, ValueList<string> Files)
{
    public string? Top { get; init; }

    public ValueList<string> Includes { get; init; } = [];

    public ValueList<string> Defines { get; init; } = [];

    public ValueList<string> Flags { get; init; } = [];

    /// <summary>Each value is spelt for the language of the sources.</summary>
    public ValueList<(string Name, string Value)> Parameters { get; init; } = [];

    public bool IsVhdl => IsVhdlFile(Files[0]);

    public static bool IsVhdlFile(string path) => Path.GetExtension(path).ToLowerInvariant() is ".vhd" or ".vhdl";

    public static bool IsHdlFile(string path) =>
        IsVhdlFile(path) || Path.GetExtension(path).ToLowerInvariant() is ".v" or ".sv" or ".vl" or ".svh" or ".vh";
}

/// <summary>The rest of that table: how the design is joined to the bus.</summary>
internal sealed record HdlWiring(Pin Scl, Pin Sda)
{
    public (Signal Port, double Hertz)? Clock { get; init; }

    public Signal? Reset { get; init; }

    public int ResetCycles { get; init; } = 16;

    /// <summary>How long the design runs between its reset and the case.</summary>
    public Time Settling { get; init; }

    public ValueList<(Signal Port, long Value)> Ties { get; init; } = [];
}
