namespace I2cConformance.Models;

/// <summary>Byte events that take time.</summary>
internal interface ISlaveLogic : IByteSlave
{
    /// <summary>When the last answer is ready.</summary>
    Time ReadyAt { get; }

    /// <summary>It lets go of a bus whose clock has stood still this long.</summary>
    Time Timeout { get; }
}

/// <summary>A conforming slave peripheral: it turns edges into byte events, and stretches the clock when an answer is late.</summary>
internal class SlaveEngine(Port port, Limits limits, ISlaveLogic logic, Time? filter = null, Time? hold = null)
    : InputStage(
        port.Bus,
        filter ?? Time.Min(Pace.SpikeLimit, limits.High / 4),
        hold ?? Time.Min(Pace.InternalHold, limits.StartHold / 2)
    )
{
    protected enum Part
    {
        None,
        Address,
        Receiving,
        Sending,
    }

    readonly Time outputDelay = Phase.DataHold.Usual(limits),
        timeout = logic.Timeout;
    Time outputAt = Time.Forever,
        releaseAt = Time.Forever,
        timeoutAt = Time.Forever;
    bool isClocked,
        sampled,
        willPull,
        isReading;
    int shift;

    protected Part Doing { get; set; }

    /// <summary>The clock of the byte that is under way: 8 is the acknowledge.</summary>
    protected int Position { get; private set; }

    protected Bus Bus => port.Bus;

    protected override void OnCondition(bool isStart)
    {
        (Doing, Position, isClocked) = (isStart ? Part.Address : Part.None, 0, false);
        if (isStart)
            logic.Started();
        else
            logic.Stopped();
        Rearm();
    }

    protected override void OnRise(bool bit)
    {
        (isClocked, sampled) = (true, bit);
        Rearm();
    }

    protected override void OnFall(Time at)
    {
        if (isClocked)
            EndClock(at);
        Rearm();
    }

    protected override void OnTimer()
    {
        var now = Bus.Now;
        if (timeoutAt <= now)
            (Doing, willPull, outputAt) = (Part.None, false, now);
        if (outputAt <= now)
        {
            outputAt = Time.Forever;
            port.Pull(Line.Sda, willPull);
        }
        if (releaseAt <= now)
        {
            releaseAt = Time.Forever;
            port.Pull(Line.Scl, false);
        }
        Rearm();
    }

    protected virtual bool MasterAcknowledged(bool sampledHigh) => !sampledHigh;

    /// <summary>A byte has gone by in a message that it has no part in.</summary>
    protected virtual void Overhear(byte value) { }

    void EndClock(Time fell)
    {
        var ended = Position;
        Position = (Position + 1) % 9;
        shift = ended < 8 ? (shift << 1 | (sampled ? 1 : 0)) & 0xFF : shift;
        if (Doing == Part.None && ended == 7)
            Overhear((byte)shift);
        switch (Doing, ended)
        {
            case (Part.Address, 7):
                isReading = (shift & 1) == 1;
                Acknowledge(logic.Addressed(shift >> 1, (Direction)(shift & 1)), fell);
                break;
            case (Part.Receiving, 7):
                Acknowledge(logic.Received((byte)shift), fell);
                break;
            case (Part.Address, 8) when isReading:
            case (Part.Sending, 8) when MasterAcknowledged(sampled):
                (Doing, shift) = (Part.Sending, logic.Requested());
                Output(shift < 0x80, fell, logic.ReadyAt);
                break;
            case (not Part.None, 8):
                Doing = Doing == Part.Sending ? Part.None : Part.Receiving;
                Output(false, fell, fell);
                break;
            case (Part.Sending, _):
                Output(ended < 7 && shift < 0x80, fell, fell);
                break;
        }
    }

    void Acknowledge(bool isTaken, Time fell)
    {
        if (isTaken)
            Output(true, fell, logic.ReadyAt);
        else
            Doing = Part.None;
    }

    void Output(bool pull, Time fell, Time ready)
    {
        var at = Time.Max(Bus.Now, Time.Max(fell + outputDelay, ready));
        (willPull, outputAt) = (pull, pull == port.IsPulling(Line.Sda) ? Time.Forever : at);
        if (at - fell <= limits.DataValid)
            return;

        // Only a device that lengthens the low phase may be later than tVD.
        releaseAt = Time.Max(at + limits.DataSetup, fell + limits.Low + Time.Ns(1));
        port.Pull(Line.Scl, true);
    }

    void Rearm()
    {
        timeoutAt =
            timeout == Time.Forever || Doing == Part.None || releaseAt != Time.Forever
                ? Time.Forever
                : Bus.Now + timeout;
        TimerAt = Time.Min(timeoutAt, Time.Min(outputAt, releaseAt));
    }
}
