namespace I2cConformance.Models;

// Each class changes one step of ByteMaster, the reference master's third layer.

/// <summary>Reads the acknowledge before the ninth clock's high phase, where it should at the end of it.</summary>
internal sealed class SamplesAckEarly(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadAcknowledge()
    {
        Signals.LowPhase(sda: true);
        var isNack = Signals.Pins.IsHigh(Line.Sda);
        var sclRose = Signals.HighPhase(Signals.Timing.High);
        if (!sclRose)
            return null;
        Signals.Pins.Set(Line.Scl, high: false);
        return isNack;
    }
}

/// <summary>Acknowledges every byte that it reads, where the last should get a NACK.</summary>
internal sealed class AcksLastByte(Signalling signals) : ByteMaster(signals)
{
    protected override bool WriteAcknowledge(bool acknowledge) => base.WriteAcknowledge(acknowledge: true);
}

/// <summary>Leaves out the STOP if its last byte was refused.</summary>
internal sealed class NoStopAfterNack(Signalling signals) : ByteMaster(signals)
{
    Status lastWrite;

    public override Status Write(byte value)
    {
        lastWrite = base.Write(value);
        return lastWrite;
    }

    public override Status Stop()
    {
        if (lastWrite == Status.Nack)
            return Status.Ok;
        return base.Stop();
    }
}

/// <summary>
/// Leaves SCL high after the NACK that ends a read. It ends that clock before a STOP, but not before a repeated START.
/// </summary>
internal sealed class RestartsInNinthClock(Signalling signals) : ByteMaster(signals)
{
    bool isInNinthClock;

    protected override bool WriteAcknowledge(bool acknowledge)
    {
        if (acknowledge)
            return base.WriteAcknowledge(acknowledge);

        Signals.LowPhase(sda: true);
        var sclRose = Signals.HighPhase(Signals.Timing.High);
        isInNinthClock = sclRose;
        return sclRose;
    }

    public override Status RepeatedStart()
    {
        if (!isInNinthClock)
            return base.RepeatedStart();

        isInNinthClock = false;
        Signals.MakeStart();
        return Status.Ok;
    }

    public override Status Stop()
    {
        if (isInNinthClock)
            Signals.Pins.Set(Line.Scl, high: false);
        isInNinthClock = false;
        return base.Stop();
    }
}

/// <summary>Makes a STOP and a START in place of a repeated START.</summary>
internal sealed class StopsBetweenMessages(Signalling signals) : ByteMaster(signals)
{
    public override Status RepeatedStart()
    {
        var status = Stop();
        if (status != Status.Ok)
            return status;
        return Start();
    }
}

/// <summary>Does nothing in place of a repeated START.</summary>
internal sealed class SkipsRepeatedStart(Signalling signals) : ByteMaster(signals)
{
    public override Status RepeatedStart() => Status.Ok;
}

/// <summary>Pulls SDA low for its ACK before it ends the eighth clock, where it should after.</summary>
internal sealed class AcksWhileSclIsHigh(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadDataBit(int bit, bool acknowledge)
    {
        var isAckNext = bit == 0 && acknowledge;
        if (!isAckNext)
            return base.ReadDataBit(bit, acknowledge);

        Signals.LowPhase(sda: true);
        var sclRose = Signals.HighPhase(Signals.Timing.High);
        if (!sclRose)
            return null;
        var seen = Signals.Pins.IsHigh(Line.Sda);
        Signals.Pins.Set(Line.Sda, high: false);
        Signals.Pins.Set(Line.Scl, high: false);
        return seen;
    }
}

/// <summary>Carries on after its first address is refused, and reports the NACK only at the STOP.</summary>
internal sealed class GoesOnAfterAddressNack(Signalling signals) : ByteMaster(signals)
{
    bool isAddressNext;
    bool wasAddressRefused;

    public override Status Start()
    {
        isAddressNext = true;
        wasAddressRefused = false;
        return base.Start();
    }

    public override Status Write(byte value)
    {
        var status = base.Write(value);
        var isAddressNack = isAddressNext && status == Status.Nack;
        isAddressNext = false;
        if (!isAddressNack)
            return status;

        wasAddressRefused = true;
        return Status.Ok;
    }

    public override Status Stop()
    {
        var status = base.Stop();
        return status == Status.Ok && wasAddressRefused ? Status.Nack : status;
    }
}

/// <summary>Gives one clock too many between a data byte that it has written and the STOP.</summary>
internal sealed class StrayPulse(Signalling signals) : ByteMaster(signals)
{
    /// <summary>How many bytes in a row have been written and acknowledged in this message, with its address.</summary>
    int bytesWritten;

    public override Status Start()
    {
        bytesWritten = 0;
        return base.Start();
    }

    public override Status RepeatedStart()
    {
        bytesWritten = 0;
        return base.RepeatedStart();
    }

    public override Status Write(byte value)
    {
        var status = base.Write(value);
        bytesWritten = status == Status.Ok ? bytesWritten + 1 : 0;
        return status;
    }

    public override Status Read(bool acknowledge, out byte value)
    {
        bytesWritten = 0;
        return base.Read(acknowledge, out value);
    }

    public override Status Stop()
    {
        var followsDataByte = bytesWritten > 1;
        if (followsDataByte)
        {
            var worked = Signals.WriteBit(bit: true);
            if (!worked)
                return GiveUp();
        }

        return base.Stop();
    }
}

/// <summary>Ends the ninth clock only after an ACK, where it should after a NACK too.</summary>
internal sealed class NackLeavesSclHigh(Signalling signals) : ByteMaster(signals)
{
    protected override bool? ReadAcknowledge()
    {
        Signals.LowPhase(sda: true);
        var sclRose = Signals.HighPhase(Signals.Timing.High);
        if (!sclRose)
            return null;
        var isNack = Signals.Pins.IsHigh(Line.Sda);
        if (!isNack)
            Signals.Pins.Set(Line.Scl, high: false);
        return isNack;
    }
}
