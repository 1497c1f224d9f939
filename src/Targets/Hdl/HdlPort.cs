namespace I2cConformance.Targets;

/// <summary>The direction of a port, as the design sees it.</summary>
internal enum PortDirection
{
    In,
    Out,
    Inout,
}

/// <summary>A port of the top module, once its parameters are set.</summary>
internal sealed record HdlPort(string Name, PortDirection Direction, int Width, int LowestBit)
{
    /// <summary>The design assigns a z to it somewhere.</summary>
    public bool MayFloat { get; init; }

    public bool IsInput => Direction == PortDirection.In;

    /// <summary>From the lowest to the highest.</summary>
    public IEnumerable<PortBit> Bits() => Enumerable.Range(0, Width).Select(index => new PortBit(this, index));

    public override string ToString() => Width == 1 ? Name : $"{Name}[{LowestBit + Width - 1}:{LowestBit}]";
}

/// <summary>One bit of a port. Its index counts from 0, however the design numbers the bits.</summary>
internal sealed record PortBit(HdlPort Port, int Index);
