namespace I2cConformance.Targets;

/// <summary>Where a parallel port is, and which of its pins are the bus.</summary>
/// <param name="Kind">The chip.</param>
/// <param name="Data">The address of the data register.</param>
/// <param name="Direction">The address of the data direction register, in which a 1 makes a pin an output.</param>
/// <param name="Scl">The number of the bit that is SCL.</param>
/// <param name="Sda">The number of the bit that is SDA.</param>
internal sealed record PortLayout(PortKind Kind, int Data, int Direction, int Scl, int Sda);

/// <summary>The chip that a port belongs to. They differ in what the data register gives for an output.</summary>
internal enum PortKind
{
    /// <summary>Either port of a 6526 CIA. An output reads as the level on its pin.</summary>
    Cia,

    /// <summary>Port A of a 6522 VIA. An output reads as the level on its pin.</summary>
    ViaA,

    /// <summary>Port B of a 6522 VIA. An output reads as its latch, whatever is on the pin.</summary>
    ViaB,
}
