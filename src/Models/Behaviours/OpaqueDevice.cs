namespace I2cConformance.Models;

/// <summary>
/// The behaviour <c>opaque</c>: a slave of which only the address is known. It may refuse any data and send any. Once
/// data has passed either way, it may be busy and refuse its address.
/// </summary>
/// <param name="address">Its 7-bit address.</param>
/// <param name="busyTime">For how long after a data byte it may refuse its address. Null for any time.</param>
/// <param name="mustAnswer">The direction in which it must acknowledge its address.</param>
internal sealed class OpaqueDevice(int address, Time? busyTime = null, Direction mustAnswer = Direction.Write)
    : DeviceModel(address)
{
    Time mayBeBusyUntil;

    protected internal override bool OnAddress(int address, Direction direction)
    {
        if (direction == mustAnswer && Now >= mayBeBusyUntil)
            return true;
        return Either(usual: true);
    }

    protected internal override bool OnWrite(int index, byte value)
    {
        AllowBusyTime();
        return Either(usual: true);
    }

    protected internal override byte OnRead(int index)
    {
        AllowBusyTime();
        return Any(usual: 0xFF);
    }

    protected internal override void Forget() => AllowBusyTime();

    void AllowBusyTime() => mayBeBusyUntil = busyTime is { } time ? Now + time : Time.Forever;
}
