namespace I2cConformance.Targets;

/// <summary>A design that Verilator accepts.</summary>
/// <param name="Top">The name of its top module.</param>
/// <param name="Ports">The ports of that module.</param>
/// <param name="Parameters">The parameters to set on it.</param>
/// <param name="Arguments">What Verilator needs to read the design.</param>
/// <param name="Key">A key for the cache, which changes whenever the design does.</param>
internal sealed record Design(
    string Top,
    ValueList<HdlPort> Ports,
    ValueList<(string Name, string Value)> Parameters,
    ValueList<string> Arguments,
    string Key
);
