namespace I2cConformance.Models;

/// <summary>
/// A conforming second master, which makes one transaction at a time. It synchronises its clock with the target's
/// (UM10204 3.1.7), and does not try again if it loses arbitration (3.1.8).
/// </summary>
internal sealed class RivalMaster(Bus bus, Limits limits) : BusDevice
{
    /// <summary>More than enough clock periods for a START and a STOP.</summary>
    const int ClocksForConditions = 4;

    static readonly Time ShortestDelay = Time.Ns(1);

    readonly Time dataHold = Phase.DataHold.Usual(limits);

    State state = State.Idle;
    Time wakeAt = Time.Forever;

    Operation operation = Operation.Write(0);
    Time lowTime;
    Time highTime;

    /// <summary>The present clock of the message. It is -1 from the START until SCL first falls.</summary>
    int clock;

    /// <summary>Whether the message is over, so that the next clock is the one with the STOP.</summary>
    bool isMessageOver;

    enum State
    {
        /// <summary>It has no transaction: it has not begun one, has finished or has lost.</summary>
        Idle,

        /// <summary>It will make its START at the same instant as the target.</summary>
        AwaitingTargetStart,

        /// <summary>It will make its START at a set time, unless the bus is taken first.</summary>
        AwaitingOwnStart,

        /// <summary>SCL is high, until either master pulls it low.</summary>
        High,

        /// <summary>It holds SCL low, and SDA still has the last bit.</summary>
        DataHold,

        /// <summary>It holds SCL low, and SDA has the new bit.</summary>
        DataSetup,

        /// <summary>It has released SCL, which another device may still hold low.</summary>
        AwaitingRise,

        /// <summary>SCL is high, and it will release SDA to make its STOP.</summary>
        StopSetup,
    }

    public override Time WakeAt => wakeAt;

    /// <summary>Longer than its whole transaction takes on its own.</summary>
    public Time LongestTransaction =>
        ((lowTime + highTime) * (operation.Clocks + ClocksForConditions)) + (limits.Period * 2);

    /// <summary>Whether it has made its START, and has neither lost nor made its STOP.</summary>
    public bool IsUnderWay => state is not (State.Idle or State.AwaitingTargetStart or State.AwaitingOwnStart);

    /// <summary>Gets ready to compete with the target for a message.</summary>
    public void Begin(Rival rival, Message contested)
    {
        operation = rival.OperationAgainst(contested);
        lowTime = rival.Clock?.Low ?? Phase.Low.Usual(limits);
        highTime = rival.Clock?.High ?? Phase.High.Usual(limits);
        if (rival.Entry == RivalEntry.With)
            Enter(State.AwaitingTargetStart);
        else if (rival.Entry == RivalEntry.Earlier)
            Enter(State.AwaitingOwnStart, limits.Period);
        else
            Enter(State.AwaitingOwnStart, Time.Max(rival.Delay, ShortestDelay));
        bus.Reschedule();
    }

    /// <summary>Lets it end what it has begun, if it can, and leaves the bus free.</summary>
    public void Finish()
    {
        while (IsUnderWay && bus.NextEvent != Time.Forever)
            bus.AdvanceTo(bus.NextEvent);
        LeaveBus();
        bus.Reschedule();
        bus.AdvanceBy(limits.Period);
    }

    // The state changes before the line does, because the rival at once reacts to its own edge.
    public override void Wake()
    {
        switch (state)
        {
            case State.AwaitingOwnStart:
                MakeStart();
                break;
            case State.High:
                // The low phase begins in React, so that it is the same whichever master pulls SCL low.
                Enter(State.High);
                Set(Line.Scl, isHigh: false);
                break;
            case State.DataHold:
                Enter(State.DataSetup, lowTime - dataHold);
                Set(Line.Sda, isHigh: !isMessageOver && MasterMove.Bit(operation, new Slot(clock)).Sda);
                break;
            case State.DataSetup:
                Enter(State.AwaitingRise);
                Set(Line.Scl, isHigh: true);
                break;
            case State.StopSetup:
                LeaveBus();
                break;
        }
    }

    public override void React(Drives before, Drives after)
    {
        switch (state)
        {
            case State.AwaitingTargetStart when before.Sda && !after.Sda && after.Scl:
                MakeStart();
                break;
            case State.AwaitingOwnStart when !after.Scl || !after.Sda:
                Enter(State.Idle);
                break;
            case State.High when before.Scl && !after.Scl:
                BeginLowPhase();
                break;
            case State.AwaitingRise when after.Scl:
                BeginHighPhase(isSdaHigh: after.Sda);
                break;
        }
    }

    void MakeStart()
    {
        clock = -1;
        isMessageOver = false;
        Enter(State.High, Time.Max(limits.StartHold, highTime));
        Set(Line.Sda, isHigh: false);
    }

    void BeginLowPhase()
    {
        clock++;
        Enter(State.DataHold, dataHold);
        Set(Line.Scl, isHigh: false);
    }

    void BeginHighPhase(bool isSdaHigh)
    {
        var slot = new Slot(clock);
        if (isMessageOver)
            Enter(State.StopSetup, limits.StopSetup);
        else if (LosesArbitration(slot, isSdaHigh))
            Enter(State.Idle);
        else
            Enter(State.High, highTime);

        var isLastClock = clock + 1 == operation.Clocks;
        isMessageOver = slot.IsAcknowledge && (isSdaHigh || isLastClock);
    }

    /// <summary>A master that sends a 1 and reads a 0 has lost.</summary>
    bool LosesArbitration(Slot slot, bool isSdaHigh)
    {
        var sendsOne = ByteLayout.IsMastersTurn(operation.Direction, slot) && MasterMove.Bit(operation, slot).Sda;
        return sendsOne && !isSdaHigh;
    }

    void LeaveBus()
    {
        Enter(State.Idle);
        Set(Line.Sda, isHigh: true);
    }

    /// <summary>Enters a state that only the lines can end.</summary>
    void Enter(State next)
    {
        state = next;
        wakeAt = Time.Forever;
    }

    /// <summary>Enters a state that ends after some time, if the lines do not end it first.</summary>
    void Enter(State next, Time length)
    {
        state = next;
        wakeAt = bus.Now + length;
    }

    void Set(Line line, bool isHigh) => bus.Drive(Simulation.RivalIndex, line, isHigh ? Level.Released : Level.Low);
}
