namespace I2cConformance.Models;

/// <summary>A slave of which only the address is known. It may refuse any data, and any read, and be busy once it has had some.</summary>
/// <param name="address">Its 7-bit address.</param>
/// <param name="busy">For how long after a data byte it may refuse its address. Null for any time.</param>
/// <param name="answers">The direction in which it must acknowledge its address.</param>
internal sealed class OpaqueDevice(int address, Time? busy = null, Direction answers = Direction.Write)
    : DeviceModel(address)
{
    Time freeAt;

    protected internal override bool OnAddress(int address, Direction direction) =>
        direction == answers && Now >= freeAt || Either(true);

    protected internal override bool OnWrite(int index, byte value)
    {
        Forget();
        return Either(true);
    }

    protected internal override byte OnRead(int index)
    {
        Forget();
        return Any(0xFF);
    }

    protected internal override void Forget() => freeAt = busy is { } time ? Now + time : Time.Forever;
}
