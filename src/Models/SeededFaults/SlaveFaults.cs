namespace I2cConformance.Models;

// Each is the conforming slave with one thing changed.

internal sealed class TakesRestartForStop(Port port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
{
    bool isBusy;

    protected override void OnCondition(bool isStart) => base.OnCondition(isBusy = isStart && !isBusy);
}

internal sealed class MissesStartInAcknowledge(Port port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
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

internal sealed class TakesDataForAddress(Port port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
{
    protected override void Overhear(byte value) => Doing = Part.Address;
}

internal sealed class DropsPastBuffer(int address) : RegisterFile(address)
{
    const int BufferLength = 16;

    protected internal override bool OnWrite(int index, byte value) => index >= BufferLength || base.OnWrite(index, value);
}

internal sealed class IgnoresAnAddressBit(int address) : RegisterFile(address)
{
    public override bool Hears(int address, Direction direction) => (address | 0x08) == (Address | 0x08);
}
