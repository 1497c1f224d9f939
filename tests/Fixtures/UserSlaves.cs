namespace I2cConformance.Tests;

// Slaves and models as a user would write them.

/// <summary>A port whose reads give the complement of the byte that was last written.</summary>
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

/// <summary>A model with a bug of its own.</summary>
internal sealed class ThrowingModel() : RegisterFile(0x2A)
{
    protected internal override void OnStop() => throw new NotSupportedException("No STOP.");
}

/// <summary>A sound <see cref="InverterModel"/> device, which takes 30 µs over each byte that it receives.</summary>
internal class Inverter(Pins pins) : IByteSlave
{
    byte latch;

    protected Pins Pins => pins;

    public bool Addressed(int address, Direction direction) => address == 0x2A;

    public virtual bool Received(byte value)
    {
        pins.Delay(Time.Us(30));
        latch = value;
        return true;
    }

    public byte Requested() => (byte)~latch;
}

/// <summary>It loses the top bit of each byte.</summary>
internal sealed class SevenBitInverter(Pins pins) : Inverter(pins)
{
    public override bool Received(byte value) => base.Received((byte)(value & 0x7F));
}

/// <summary>It throws on any byte from 0xF0 up.</summary>
internal sealed class ThrowingInverter(Pins pins) : Inverter(pins)
{
    public override bool Received(byte value) => value < 0xF0 ? base.Received(value) : throw new OverflowException();
}

/// <summary>It never returns from receiving the byte 3.</summary>
internal sealed class StuckInverter(Pins pins) : Inverter(pins)
{
    public override bool Received(byte value)
    {
        while (value == 3)
            Pins.Delay(Time.Ms(1));
        return base.Received(value);
    }
}

/// <summary>
/// It acknowledges a write to 0x2A, and nothing after it. It has no hold time, so it takes any change of SDA while it
/// still sees SCL high for a START or a STOP.
/// </summary>
internal sealed class HastyEdgeSlave(Pins pins) : IEdgeSlave
{
    const int OwnWriteAddress = 0x2A << 1;

    bool isInMessage;
    int bitCount;
    int bits;

    public void OnEdge(Line line, bool scl, bool sda)
    {
        if (line == Line.Sda && scl)
        {
            isInMessage = !sda;
            bitCount = 0;
            bits = 0;
        }
        else if (line == Line.Scl && scl && isInMessage)
        {
            bitCount++;
            bits = (bits << 1) | (sda ? 1 : 0);
        }
        else if (line == Line.Scl && !scl)
        {
            pins.SetTimer(Time.Ns(200));
        }
    }

    public void OnTimer()
    {
        var isAddressed = bitCount == 8 && bits == OwnWriteAddress;
        pins.Drive(Line.Sda, isAddressed ? Level.Low : Level.Released);
    }
}

/// <summary>It watches SCL for ever, and answers nothing.</summary>
internal sealed class DeafPollingSlave(Pins pins) : IPollingSlave
{
    public void Poll()
    {
        while (true)
            pins.Read(Line.Scl);
    }
}
