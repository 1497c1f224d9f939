namespace I2cConformance.Models;

/// <summary>
/// The TCA9548A bus switch. Bit <c>n</c> of its control register connects channel <c>n</c>, from the next STOP on.
/// </summary>
/// <param name="address">0x70 to 0x77, as its pins A2 to A0 are tied.</param>
public sealed class Tca9548a(int address = 0x70) : DeviceModel(address)
{
    byte control;
    bool isControlKnown = true;
    bool areChannelsKnown = true;

    /// <summary>A bit for each channel that is connected at present.</summary>
    public byte Channels { get; private set; }

    /// <inheritdoc/>
    public override Habits Habits => new() { PointerLength = 0 };

    /// <inheritdoc/>
    protected internal override void OnStop()
    {
        Channels = control;
        areChannelsKnown = isControlKnown;
    }

    /// <inheritdoc/>
    protected internal override bool OnWrite(int index, byte value)
    {
        control = value;
        isControlKnown = true;
        return true;
    }

    /// <inheritdoc/>
    protected internal override byte OnRead(int index)
    {
        if (!areChannelsKnown || index > 0)
            return Any(control);

        // Between a write and its STOP, the data sheet does not say whether a read gives the old value or the new.
        return Any(control, open: (byte)(control ^ Channels));
    }

    /// <inheritdoc/>
    protected internal override void Forget()
    {
        isControlKnown = false;
        areChannelsKnown = false;
    }
}
