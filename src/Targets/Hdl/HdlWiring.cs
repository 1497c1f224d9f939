namespace I2cConformance.Targets;

/// <summary>The part of a target file's <c>[hdl]</c> table that says how the design is joined to the bus.</summary>
internal sealed record HdlWiring(HdlPin Scl, HdlPin Sda)
{
    /// <summary>Null for a slave that SCL clocks.</summary>
    public (HdlSignal Port, double Hertz)? Clock { get; init; }

    public HdlSignal? Reset { get; init; }

    public int ResetCycles { get; init; } = 16;

    /// <summary>How long the design runs between its reset and the case.</summary>
    public Time Settling { get; init; }

    /// <summary>Inputs with a fixed value.</summary>
    public ValueList<(HdlSignal Port, long Value)> Ties { get; init; } = [];
}

/// <summary>
/// How a design meets one line. The properties are the keys of the target file. A pin has at most one of
/// <see cref="PullLow"/>, <see cref="Out"/>, <see cref="PushPull"/> and <see cref="Inout"/>.
/// </summary>
internal sealed record HdlPin(TomlEntry Entry)
{
    /// <summary>The input that reads the line.</summary>
    public HdlSignal? In { get; init; }

    /// <summary>An output that pulls the line low while it is 1.</summary>
    public HdlSignal? PullLow { get; init; }

    /// <summary>An output that is open-drain on its own, and three-state with <see cref="Enable"/>.</summary>
    public HdlSignal? Out { get; init; }

    public HdlSignal? Enable { get; init; }

    /// <summary>An output that drives the line both ways.</summary>
    public HdlSignal? PushPull { get; init; }

    /// <summary>A port that is joined straight to the line, whatever its direction.</summary>
    public HdlSignal? Inout { get; init; }
}

/// <summary>A port or one bit of it, as a target file names it: <c>sda_oe</c>, <c>!uio_out[3]</c>.</summary>
/// <param name="Entry">Where the target file names it, for error messages.</param>
/// <param name="Port">The port's name.</param>
/// <param name="Bit">As the design numbers them, or null for the whole port.</param>
/// <param name="IsInverted">It is active low.</param>
internal sealed record HdlSignal(TomlEntry Entry, string Port, int? Bit, bool IsInverted);
