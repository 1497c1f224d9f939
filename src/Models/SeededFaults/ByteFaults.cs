namespace I2cConformance.Models;

// Each class changes one step of the reference master's byte layer. BuiltInMasters says what each stands for.

internal sealed class SamplesAckEarly(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadAcknowledge()
    {
        Signals.LowPhase(sda: true);
        var nack = Signals.Pins.IsHigh(Line.Sda);
        if (!Signals.HighPhase(Signals.Timing.High))
            return null;
        Signals.Pins.Set(Line.Scl, high: false);
        return nack;
    }
}

internal sealed class AcksLastByte(Signalling signals) : ByteMaster(signals)
{
    protected override bool WriteAcknowledge(bool acknowledge) => base.WriteAcknowledge(true);
}

internal sealed class NoStopAfterNack(Signalling signals) : ByteMaster(signals)
{
    Status lastWrite;

    public override Status Write(byte value) => lastWrite = base.Write(value);

    public override Status Stop() => lastWrite == Status.Nack ? Status.Ok : base.Stop();
}

/// <summary>Ends the ninth clock of a read only when it knows what comes next, and forgets to for a repeated START.</summary>
internal sealed class RestartsInNinthClock(Signalling signals) : ByteMaster(signals)
{
    bool inNinthClock;

    protected override bool WriteAcknowledge(bool acknowledge)
    {
        if (acknowledge)
            return base.WriteAcknowledge(true);
        Signals.LowPhase(sda: true);
        return inNinthClock = Signals.HighPhase(Signals.Timing.High);
    }

    public override Status RepeatedStart()
    {
        if (!inNinthClock)
            return base.RepeatedStart();
        inNinthClock = false;
        Signals.MakeStart();
        return Status.Ok;
    }

    public override Status Stop()
    {
        if (inNinthClock)
            Signals.Pins.Set(Line.Scl, high: false);
        inNinthClock = false;
        return base.Stop();
    }
}

internal sealed class StopsBetweenMessages(Signalling signals) : ByteMaster(signals)
{
    public override Status RepeatedStart() => Stop() is var status and not Status.Ok ? status : Start();
}

internal sealed class SkipsRepeatedStart(Signalling signals) : ByteMaster(signals)
{
    public override Status RepeatedStart() => Status.Ok;
}

internal sealed class AcksWhileSclIsHigh(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadDataBit(int bit, bool acknowledge)
    {
        if (bit > 0 || !acknowledge)
            return base.ReadDataBit(bit, acknowledge);
        Signals.LowPhase(sda: true);
        if (!Signals.HighPhase(Signals.Timing.High))
            return null;
        var seen = Signals.Pins.IsHigh(Line.Sda);
        Signals.Pins.Set(Line.Sda, high: false);
        Signals.Pins.Set(Line.Scl, high: false);
        return seen;
    }
}

/// <summary>Notes a missing address ACK, carries on, and owns up at the end.</summary>
internal sealed class GoesOnAfterAddressNack(Signalling signals) : ByteMaster(signals)
{
    bool addressIsNext,
        missedAck;

    public override Status Start()
    {
        (addressIsNext, missedAck) = (true, false);
        return base.Start();
    }

    public override Status Write(byte value)
    {
        var status = base.Write(value);
        var ignores = addressIsNext && status == Status.Nack;
        (addressIsNext, missedAck) = (false, missedAck || ignores);
        return ignores ? Status.Ok : status;
    }

    public override Status Stop() =>
        base.Stop() is var status && status == Status.Ok && missedAck ? Status.Nack : status;
}

/// <summary>Gives one clock too many when a written byte has none queued behind it.</summary>
internal sealed class StrayPulse(Signalling signals) : ByteMaster(signals)
{
    int written;

    public override Status Start()
    {
        written = 0;
        return base.Start();
    }

    public override Status RepeatedStart()
    {
        written = 0;
        return base.RepeatedStart();
    }

    public override Status Write(byte value)
    {
        var status = base.Write(value);
        written = status == Status.Ok ? written + 1 : 0;
        return status;
    }

    public override Status Read(bool acknowledge, out byte value)
    {
        written = 0;
        return base.Read(acknowledge, out value);
    }

    public override Status Stop() => written > 1 && !Signals.WriteBit(true) ? Outcome(false) : base.Stop();
}

internal sealed class AlwaysReportsSuccess(IMessageMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages) =>
        master.Transfer(messages) is var status && status == Status.Nack ? Status.Ok : status;
}

/// <summary>Returns from a NACK without ending the ninth clock.</summary>
internal sealed class NackLeavesSclHigh(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadAcknowledge()
    {
        Signals.LowPhase(sda: true);
        if (!Signals.HighPhase(Signals.Timing.High))
            return null;
        var nack = Signals.Pins.IsHigh(Line.Sda);
        if (!nack)
            Signals.Pins.Set(Line.Scl, high: false);
        return nack;
    }
}
