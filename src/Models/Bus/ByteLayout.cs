namespace I2cConformance.Models;

/// <summary>How a byte is laid out on the wire (UM10204 3.1.5 and 3.1.10).</summary>
internal static class ByteLayout
{
    /// <summary>Which clock of an address byte carries the R/W bit. The address has those before it.</summary>
    public const int DirectionPosition = 7;

    /// <summary>The first byte of a message: the 7-bit address, and then the R/W bit.</summary>
    public static int Address(int address, Direction direction) => (address << 1) | (int)direction;

    /// <summary>The bit that is sent in one of a byte's clocks. The most significant goes first.</summary>
    public static int MaskAt(int position) => 0x80 >> position;

    /// <summary>Whether the bit that is sent in one of a byte's clocks is a 1.</summary>
    public static bool BitAt(int value, int position) => (value & MaskAt(position)) != 0;

    /// <summary>
    /// Whether SDA is the master's in a clock of a message. The sender of a byte has its bits, and the receiver its
    /// acknowledge.
    /// </summary>
    public static bool IsMastersTurn(Direction direction, Slot slot) =>
        MasterSends(direction, slot) != slot.IsAcknowledge;

    /// <summary>Whether the byte that a clock belongs to is sent by the master.</summary>
    public static bool MasterSends(Direction direction, Slot slot) => slot.IsInAddress || direction == Direction.Write;
}
