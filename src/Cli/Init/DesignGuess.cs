namespace I2cConformance.Cli;

/// <summary>What the names in a design suggest that it is, and what its ports are for.</summary>
/// <param name="Role">Master or slave.</param>
/// <param name="Scl">The ports of SCL.</param>
/// <param name="Sda">The ports of SDA.</param>
/// <param name="Clock">The clock input, if there is one.</param>
/// <param name="Reset">The reset input, if there is one.</param>
/// <param name="OtherPorts">All the rest.</param>
internal sealed record DesignGuess(
    Role Role,
    PinGuess Scl,
    PinGuess Sda,
    string? Clock,
    ControlPort? Reset,
    ValueList<HdlPort> OtherPorts
)
{
    public IEnumerable<HdlPort> OtherInputs => OtherPorts.Where(port => port.Direction == PortDirection.In);

    public IEnumerable<HdlPort> OtherOutputs => OtherPorts.Where(port => port.Direction == PortDirection.Out);
}

/// <summary>A reset or an output enable, with its polarity.</summary>
internal sealed record ControlPort(string Name, bool IsActiveLow);

/// <summary>The ports through which a design reaches one line of the bus.</summary>
internal abstract record PinGuess
{
    /// <summary>No port has a name like the line's.</summary>
    public sealed record NotFound : PinGuess;

    /// <summary>An inout, or an output that has no input beside it.</summary>
    public sealed record OnePort(string Name) : PinGuess;

    /// <summary>Separate ports, which leave the pad outside the design. There is an input or an enable.</summary>
    public sealed record SplitPorts(string? Input, string? Output, ControlPort? Enable) : PinGuess;
}
