namespace I2cConformance.Models;

/// <summary>The PCF8574 port. A write sets the latch, and a read gives the levels of the pins.</summary>
public sealed class Pcf8574(int address = 0x20) : DeviceModel(address)
{
    byte first,
        unknown;

    /// <summary>A pin whose bit is 1 is only weakly high.</summary>
    public byte Latch { get; private set; } = 0xFF;

    /// <summary>The pins that a device has pulled low from outside.</summary>
    public byte PulledLow { get; set; }

    /// <summary>The pins that an oracle allows to be pulled low from outside.</summary>
    public byte Inputs { get; init; }

    public override Habits Habits => new() { PointerLength = 0 };

    // NXP's part takes each byte of a longer write. TI's text says that it keeps the first.
    protected internal override bool OnWrite(int index, byte value)
    {
        first = index == 0 ? value : first;
        (Latch, unknown) = (value, (byte)(first ^ value));
        return index == 0 || Either(true);
    }

    protected internal override byte OnRead(int index) =>
        Any((byte)(Latch & ~PulledLow), (byte)(unknown | Latch & Inputs));

    protected internal override void Forget() => unknown = 0xFF;
}
