namespace I2cConformance.Models;

// Each class overrides one step of SlaveEngine, which turns the reference slave's edges into bytes.

/// <summary>Takes a START that comes within a transaction for a STOP, where it should listen for an address.</summary>
internal sealed class TakesRestartForStop(SlavePort port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    bool isInTransaction;

    protected override void OnCondition(bool isStart)
    {
        var isTakenForStart = isStart && !isInTransaction;
        isInTransaction = isTakenForStart;
        base.OnCondition(isTakenForStart);
    }
}

/// <summary>Ignores a START while it awaits the master's acknowledge, where it should heed one at any time.</summary>
internal sealed class MissesStartInAcknowledge(SlavePort port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    protected override void OnCondition(bool isStart)
    {
        if (isStart && State == Activity.AwaitingAcknowledge)
            return;
        base.OnCondition(isStart);
    }
}

/// <summary>Wants the master's ACK still to be there after SCL has fallen, where the rise alone should count.</summary>
internal sealed class SamplesAckAtFall(SlavePort port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    protected override bool MasterAcknowledged(bool sdaAtRise) => !sdaAtRise && !Bus.Drives.Sda;
}

/// <summary>Takes the master's NACK for an ACK.</summary>
internal sealed class SendsPastNack(SlavePort port, Limits limits, ISlaveLogic logic) : SlaveEngine(port, limits, logic)
{
    protected override bool MasterAcknowledged(bool sdaAtRise) => true;
}

/// <summary>Takes each byte of another slave's message for an address, where it should wait for a START.</summary>
internal sealed class TakesDataForAddress(SlavePort port, Limits limits, ISlaveLogic logic)
    : SlaveEngine(port, limits, logic)
{
    protected override void OnByteWhileIdle() => State = Activity.ReceivingAddress;
}
