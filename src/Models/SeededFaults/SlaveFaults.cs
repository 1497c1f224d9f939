namespace I2cConformance.Models;

// Each is the conforming slave with one thing changed.

internal sealed class TakesRestartForStop(Port port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    bool isBusy;

    protected override void OnCondition(bool isStart) => base.OnCondition(isBusy = isStart && !isBusy);
}

internal sealed class MissesStartInAcknowledge(Port port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    protected override void OnCondition(bool isStart)
    {
        if (!isStart || Position != 8 || Doing != Part.Sending)
            base.OnCondition(isStart);
    }
}

internal sealed class SamplesAckAtFall(Port port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
{
    protected override bool MasterAcknowledged(bool sampledHigh) => !sampledHigh && !Bus.Drives.Sda;
}

internal sealed class SendsPastNack(Port port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
{
    protected override bool MasterAcknowledged(bool sampledHigh) => true;
}

internal sealed class TakesDataForAddress(Port port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    protected override void Overhear(byte value) => Doing = Part.Address;
}

internal sealed class DropsPastBuffer(int address) : RegisterFile(address)
{
    const int BufferLength = 16;

    protected internal override bool OnWrite(int index, byte value) =>
        index >= BufferLength || base.OnWrite(index, value);
}

internal sealed class IgnoresAnAddressBit(int address) : RegisterFile(address)
{
    public override bool Hears(int address, Direction direction) => (address | 0x08) == (Address | 0x08);
}

internal sealed class AlsoAnswers(int address, int other) : RegisterFile(address)
{
    public override bool Hears(int address, Direction direction) => address == Address || address == other;
}

internal sealed class IgnoresLowAddressByte(DeviceModel inner, Capabilities supports, int? address)
    : SpecialAddresses(inner, supports, address)
{
    protected override bool Matches(byte value) => true;
}

internal sealed class DoesNotRepeatId(DeviceModel inner, Capabilities supports, int? address)
    : SpecialAddresses(inner, supports, address)
{
    protected override int IdByte(int index) => Math.Min(index, 2);
}

internal sealed class TimesOutEarly(DeviceModel inner, Capabilities supports) : SpecialAddresses(inner, supports, null)
{
    public override Habits Habits => base.Habits with { Timeout = Time.Ms(10) };
}

internal sealed class LeavesReadAddressOut(DeviceModel inner, int dataLength) : PacketChecked(inner, dataLength)
{
    protected override byte Covering(byte sofar, int address, Direction direction) =>
        direction == Direction.Read ? sofar : base.Covering(sofar, address, direction);
}
