namespace I2cConformance.Models;

/// <summary>The PCF8574 8-bit port. A write sets the latch, and a read gives the levels of the pins.</summary>
/// <param name="address">0x20 to 0x27, or 0x38 to 0x3F for the PCF8574A.</param>
public sealed class Pcf8574(int address = 0x20) : DeviceModel(address)
{
    byte firstByteOfWrite;

    /// <summary>The bits of the latch that an oracle cannot be sure of.</summary>
    byte unknownBits;

    /// <summary>The output latch. A pin whose bit is 0 is low, and one whose bit is 1 is only weakly high.</summary>
    public byte Latch { get; private set; } = 0xFF;

    /// <summary>The pins of a device that something outside is pulling low.</summary>
    public byte PulledLow { get; set; }

    /// <summary>The pins that an oracle allows to be pulled low from outside.</summary>
    public byte Inputs { get; init; }

    /// <inheritdoc/>
    public override Habits Habits => new() { PointerLength = 0 };

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        if (index == 0)
            firstByteOfWrite = value;

        // NXP's part takes each byte of a longer write. TI's text says that it keeps the first.
        Latch = value;
        unknownBits = (byte)(firstByteOfWrite ^ value);
        if (index == 0)
            return true;
        return Either(usual: true);
    }

    /// <inheritdoc/>
    protected internal override byte OnRead(int index)
    {
        var levels = Latch & ~PulledLow;
        var mayBePulledLow = Latch & Inputs;
        return Any((byte)levels, open: (byte)(unknownBits | mayBePulledLow));
    }

    /// <inheritdoc/>
    protected internal override void Forget() => unknownBits = 0xFF;
}
