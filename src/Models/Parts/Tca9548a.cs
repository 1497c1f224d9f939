namespace I2cConformance.Models;

/// <summary>The TCA9548A switch. Bit <c>n</c> of its one register connects channel <c>n</c>, from the next STOP on.</summary>
public sealed class Tca9548a(int address = 0x70) : DeviceModel(address)
{
    byte written;
    bool isWrittenKnown = true,
        areChannelsKnown = true;

    /// <summary>Those that are connected now.</summary>
    public byte Channels { get; private set; }

    public override Habits Habits => new() { PointerLength = 0 };

    protected internal override void OnStop() => (Channels, areChannelsKnown) = (written, isWrittenKnown);

    protected internal override bool OnWrite(int index, byte value)
    {
        (written, isWrittenKnown) = (value, true);
        return true;
    }

    // Before the STOP, the data sheet does not say which of the two a read gives.
    protected internal override byte OnRead(int index) =>
        Any(written, areChannelsKnown && index == 0 ? (byte)(written ^ Channels) : (byte)0xFF);

    protected internal override void Forget() => (isWrittenKnown, areChannelsKnown) = (false, false);
}
