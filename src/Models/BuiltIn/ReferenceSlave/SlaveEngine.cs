namespace I2cConformance.Models;

/// <summary>
/// A conforming slave peripheral. It turns edges into byte events, and stretches the clock when an answer is late. It
/// runs on every edge, so it keeps its state in plain mutable fields.
/// </summary>
/// <param name="port">Its outputs.</param>
/// <param name="limits">Those of the speed mode.</param>
/// <param name="logic">What it gets its answers from.</param>
/// <param name="filter">The spike filter of its <see cref="InputStage"/>. Null for a conforming one.</param>
/// <param name="hold">The internal hold time of its <see cref="InputStage"/>. Null for a conforming one.</param>
internal class SlaveEngine(SlavePort port, Limits limits, ISlaveLogic logic, Time? filter = null, Time? hold = null)
    : InputStage(port.Bus, filter ?? ConformingFilter(limits), hold ?? ConformingHold(limits))
{
    // The clocks of a byte are numbered from 0.
    const int LastDataClock = 7;
    const int AcknowledgeClock = 8;

    const byte TopBit = 0x80;

    readonly Time outputDelay = Phase.DataHold.Usual(limits);
    readonly Time timeout = logic.Timeout;

    int clock;

    /// <summary>Each bit on the bus comes in at the bottom. In a read, the next one to send is at the top.</summary>
    byte shiftRegister;

    /// <summary>SDA at the last rise of SCL. It is null just after a START, whose own fall ends no clock.</summary>
    bool? sampledBit;

    /// <summary>What to do to SDA at <see cref="setSdaAt"/>.</summary>
    bool willPullSda;

    // Its three timers. Forever means that one is not running.
    Time setSdaAt = Time.Forever;
    Time releaseSclAt = Time.Forever;
    Time timeoutAt = Time.Forever;

    /// <summary>What the slave does in the clock that is under way.</summary>
    protected enum Activity
    {
        /// <summary>It has no part in the traffic until the next START.</summary>
        Idle,
        ReceivingAddress,

        /// <summary>It acknowledges the address of a write, or a data byte.</summary>
        AcknowledgingWrite,
        ReceivingData,

        /// <summary>It acknowledges the address of a read.</summary>
        AcknowledgingRead,
        SendingData,

        /// <summary>The master answers a byte that it has read.</summary>
        AwaitingAcknowledge,
    }

    protected Activity State { get; set; } = Activity.Idle;

    protected Bus Bus => port.Bus;

    protected override void OnCondition(bool isStart)
    {
        State = isStart ? Activity.ReceivingAddress : Activity.Idle;
        clock = 0;
        sampledBit = null;
        if (isStart)
            logic.Started();
        else
            logic.Stopped();
        RestartTimer();
    }

    protected override void OnSclRise(bool bit)
    {
        sampledBit = bit;
        RestartTimer();
    }

    protected override void OnSclFall(Time fellAt)
    {
        if (sampledBit is { } bit)
        {
            if (clock == AcknowledgeClock)
                EndAcknowledgeClock(bit, fellAt);
            else
                EndDataClock(bit, fellAt);
        }

        RestartTimer();
    }

    protected override void OnTimer()
    {
        var now = Bus.Now;
        if (timeoutAt <= now)
        {
            State = Activity.Idle;
            willPullSda = false;
            setSdaAt = now;
        }

        if (setSdaAt <= now)
        {
            setSdaAt = Time.Forever;
            port.Pull(Line.Sda, willPullSda);
        }

        if (releaseSclAt <= now)
        {
            releaseSclAt = Time.Forever;
            port.Pull(Line.Scl, low: false);
        }

        RestartTimer();
    }

    /// <summary>Whether the master has acknowledged a byte that it read. It is asked as the ninth clock ends.</summary>
    protected virtual bool MasterAcknowledged(bool sdaAtRise) => !sdaAtRise;

    /// <summary>A byte has gone by in a message that the slave has no part in.</summary>
    protected virtual void OnByteWhileIdle() { }

    // High-speed mode has phases so short that the figures of the other modes would swallow them.
    static Time ConformingFilter(Limits limits) => Time.Min(Pace.SpikeLimit, limits.High / 4);

    static Time ConformingHold(Limits limits) => Time.Min(Pace.InternalHold, limits.StartHold / 2);

    void EndDataClock(bool bit, Time fellAt)
    {
        var endsByte = clock == LastDataClock;
        clock++;
        shiftRegister = (byte)((shiftRegister << 1) | (bit ? 1 : 0));
        if (endsByte)
            EndByte(fellAt);
        else if (State == Activity.SendingData)
            SendTopBit(fellAt, readyAt: fellAt);
    }

    void EndByte(Time fellAt)
    {
        if (State == Activity.Idle)
            OnByteWhileIdle();

        switch (State)
        {
            case Activity.ReceivingAddress:
                AnswerAddress(fellAt);
                break;
            case Activity.ReceivingData:
                AnswerData(fellAt);
                break;
            case Activity.SendingData:
                ReleaseSda(fellAt, next: Activity.AwaitingAcknowledge);
                break;
        }
    }

    void EndAcknowledgeClock(bool bit, Time fellAt)
    {
        clock = 0;
        switch (State)
        {
            case Activity.AcknowledgingWrite:
                ReleaseSda(fellAt, next: Activity.ReceivingData);
                break;
            case Activity.AcknowledgingRead:
            case Activity.AwaitingAcknowledge when MasterAcknowledged(bit):
                SendNextByte(fellAt);
                break;
            case Activity.AwaitingAcknowledge:
                ReleaseSda(fellAt, next: Activity.Idle);
                break;
        }
    }

    void AnswerAddress(Time fellAt)
    {
        var direction = (Direction)(shiftRegister & 1);
        var isAcked = logic.Addressed(shiftRegister >> 1, direction);
        if (!isAcked)
            State = Activity.Idle;
        else if (direction == Direction.Read)
            Acknowledge(fellAt, next: Activity.AcknowledgingRead);
        else
            Acknowledge(fellAt, next: Activity.AcknowledgingWrite);
    }

    void AnswerData(Time fellAt)
    {
        var isAcked = logic.Received(shiftRegister);
        if (isAcked)
            Acknowledge(fellAt, next: Activity.AcknowledgingWrite);
        else
            State = Activity.Idle;
    }

    void Acknowledge(Time fellAt, Activity next)
    {
        State = next;
        ScheduleSda(pull: true, fellAt, logic.ReadyAt);
    }

    void ReleaseSda(Time fellAt, Activity next)
    {
        State = next;
        ScheduleSda(pull: false, fellAt, readyAt: fellAt);
    }

    void SendNextByte(Time fellAt)
    {
        shiftRegister = logic.Requested();
        State = Activity.SendingData;
        SendTopBit(fellAt, logic.ReadyAt);
    }

    void SendTopBit(Time fellAt, Time readyAt) => ScheduleSda(pull: (shiftRegister & TopBit) == 0, fellAt, readyAt);

    /// <summary>Sets SDA once the hold time is over and the answer is ready, and holds SCL if that is late.</summary>
    void ScheduleSda(bool pull, Time fellAt, Time readyAt)
    {
        var validAt = Time.Max(Bus.Now, Time.Max(fellAt + outputDelay, readyAt));
        willPullSda = pull;
        setSdaAt = pull == port.IsPulling(Line.Sda) ? Time.Forever : validAt;
        if (validAt - fellAt <= limits.DataValid)
            return;

        // Only a device that lengthens the low phase may be later than tVD.
        var justAfterLeastLow = fellAt + limits.Low + Time.Ns(1);
        releaseSclAt = Time.Max(validAt + limits.DataSetup, justAfterLeastLow);
        port.Pull(Line.Scl, low: true);
    }

    /// <summary>The time-out counts from the last event, and does not run while the slave itself holds SCL.</summary>
    void RestartTimer()
    {
        var canTimeOut = timeout != Time.Forever && State != Activity.Idle && releaseSclAt == Time.Forever;
        timeoutAt = canTimeOut ? Bus.Now + timeout : Time.Forever;
        TimerAt = Time.Min(timeoutAt, Time.Min(setSdaAt, releaseSclAt));
    }
}
