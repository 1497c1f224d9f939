namespace I2cConformance.Models;

/// <summary>A conforming second master, for one transaction. It synchronises its clock, and withdraws for good if it loses.</summary>
internal sealed class RivalMaster(Bus bus, Limits limits) : BusDevice
{
    enum State
    {
        Done,
        Waiting,
        High,
        Holding,
        Low,
        Rising,
        Stopping,
    }

    State state;
    Time wakeAt = Time.Forever,
        low,
        high;
    Operation message = Operation.Write(0);
    int clock;
    bool isStopping;

    public override Time WakeAt => wakeAt;

    public void Begin(Rival rival, Message contested)
    {
        (message, (low, high)) = (
            rival.Sends(contested),
            rival.Clock ?? (Phase.Low.Usual(limits), Phase.High.Usual(limits))
        );
        Go(
            State.Waiting,
            rival.Entry switch
            {
                Entry.With => Time.Forever,
                Entry.Earlier => limits.Period,
                _ => Time.Max(rival.Delay, Time.Ns(1)),
            }
        );
        bus.Reschedule();
    }

    /// <summary>Longer than its whole transaction takes on its own.</summary>
    public Time Length => (low + high) * (message.Clocks + 4) + limits.Period * 2;

    public bool IsUnderWay => state > State.Waiting;

    /// <summary>Lets it end what it has begun, and leaves the bus free.</summary>
    public void Finish()
    {
        while (IsUnderWay && bus.NextEvent != Time.Forever)
            bus.AdvanceTo(bus.NextEvent);
        Go(State.Done, Time.Forever);
        Set(Line.Sda, true);
        bus.Reschedule();
        bus.AdvanceTo(bus.Now + limits.Period);
    }

    public override void Wake()
    {
        switch (state)
        {
            case State.Waiting:
                Start();
                break;
            case State.High:
                Go(State.High, Time.Forever);
                Set(Line.Scl, false);
                break;
            case State.Holding:
                Go(State.Low, low - Phase.DataHold.Usual(limits));
                Set(Line.Sda, !isStopping && Moves.Bit(message, clock).Sda);
                break;
            case State.Low:
                Go(State.Rising, Time.Forever);
                Set(Line.Scl, true);
                break;
            default:
                Go(State.Done, Time.Forever);
                Set(Line.Sda, true);
                break;
        }
    }

    public override void React(Drives before, Drives after)
    {
        if (state == State.Waiting && wakeAt == Time.Forever && before.Sda && !after.Sda && after.Scl)
            Start();
        else if (state == State.Waiting && wakeAt != Time.Forever && !(after.Scl && after.Sda))
            Go(State.Done, Time.Forever);
        else if (state == State.High && before.Scl && !after.Scl)
        {
            clock++;
            Go(State.Holding, Phase.DataHold.Usual(limits));
            Set(Line.Scl, false);
        }
        else if (state == State.Rising && after.Scl)
            OnRise(after.Sda);
    }

    void Start()
    {
        (clock, isStopping) = (-1, false);
        Go(State.High, Time.Max(limits.StartHold, high));
        Set(Line.Sda, false);
    }

    void OnRise(bool sda)
    {
        if (isStopping)
            Go(State.Stopping, limits.StopSetup);
        else if (Moves.MasterSends(message, clock) == (clock % 9 < 8) && Moves.Bit(message, clock).Sda && !sda)
            Go(State.Done, Time.Forever);
        else
            Go(State.High, high);
        isStopping = clock % 9 == 8 && (sda || clock + 1 == message.Clocks);
    }

    void Go(State next, Time after) => (state, wakeAt) = (next, after == Time.Forever ? after : bus.Now + after);

    void Set(Line line, bool isHigh) => bus.Drive(Simulation.BystanderIndex, line, isHigh ? Level.Released : Level.Low);
}
