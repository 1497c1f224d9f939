namespace I2cConformance.Tests;

// Slaves and a model as a user would write them. The part is a port whose reads give the complement of what was last written.

internal sealed class InverterModel(int address) : DeviceModel(address)
{
    byte? latch = 0;

    public override Habits Habits => new() { PointerLength = 0 };

    protected internal override bool OnWrite(int index, byte value)
    {
        latch = value;
        return true;
    }

    protected internal override byte OnRead(int index) => latch is { } known ? (byte)~known : Any(0);

    protected internal override void Forget() => latch = null;
}

internal sealed class ThrowingModel() : RegisterFile(0x2A)
{
    protected internal override void OnStop() => throw new NotSupportedException("No STOP.");
}

internal class Inverter(Pins pins) : IByteSlave
{
    protected byte Latch { get; set; }

    public bool Addressed(int address, Direction direction) => address == 0x2A;

    public virtual bool Received(byte value)
    {
        pins.Delay(Time.Us(30));
        Latch = value;
        return true;
    }

    public byte Requested() => (byte)~Latch;
}

internal sealed class SevenBitInverter(Pins pins) : Inverter(pins)
{
    public override bool Received(byte value) => base.Received((byte)(value & 0x7F));
}

internal sealed class ThrowingInverter(Pins pins) : Inverter(pins)
{
    public override bool Received(byte value) =>
        base.Received(checked((byte)(value + 16 - 16 * (value < 0xF0 ? 1 : 0))));
}

internal sealed class StuckInverter(Pins pins) : Inverter(pins)
{
    readonly Pins own = pins;

    public override bool Received(byte value)
    {
        while (value == 3)
            own.Delay(Time.Ms(1));
        return base.Received(value);
    }
}

/// <summary>Acknowledges a write to 0x2A, and nothing after it. It tells a START at once, with no hold time.</summary>
internal sealed class HastyEdgeSlave(Pins pins) : IEdgeSlave
{
    int bits = -1,
        shift;

    public void OnEdge(Line line, bool scl, bool sda)
    {
        if (line == Line.Sda && scl)
            (bits, shift) = (sda ? -1 : 0, 0);
        else if (line == Line.Scl && scl && bits >= 0)
            (bits, shift) = (bits + 1, shift << 1 | (sda ? 1 : 0));
        else if (line == Line.Scl && !scl)
            pins.SetTimer(Time.Ns(200));
    }

    public void OnTimer() => pins.Drive(Line.Sda, bits == 8 && shift == 0x54 ? Level.Low : Level.Released);
}

internal sealed class DeafPollingSlave(Pins pins) : IPollingSlave
{
    public void Poll()
    {
        while (true)
            pins.Read(Line.Scl);
    }
}
