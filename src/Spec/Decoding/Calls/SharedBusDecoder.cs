namespace I2cConformance.Spec;

/// <summary>
/// Follows a call in which a rival master also uses the bus, and gives out what the master under test did. It is fed
/// until that master's <see cref="Part"/> is to be alone.
/// </summary>
/// <param name="masters">The mask of the master under test.</param>
/// <param name="rivals">The rival's mask.</param>
/// <param name="transfer">The number of the call's transfer.</param>
/// <param name="emit">Is given each element.</param>
internal sealed class SharedBusDecoder(int masters, int rivals, int transfer, Action<Element> emit)
{
    const int BeforeFirstClock = -1;

    /// <summary>Counted from 0 at the first fall of SCL after a condition.</summary>
    int clock = BeforeFirstClock;

    int? lostAtClock;
    Time sclRose;
    bool hasSeenStop;
    bool rivalPulledSdaSinceCondition;
    bool masterPulledSclInLowPhase;

    public MasterPart Part { get; private set; } = MasterPart.Waiting;

    public BusState Bus { get; private set; } = new BusState.Free(Since: null);

    Place Here => new(transfer, Message: 1, Math.Max(clock, 0), CurrentStage);

    Stage CurrentStage =>
        (Bus, clock) switch
        {
            (BusState.Free, _) => Stage.Idle,
            (_, BeforeFirstClock) => Stage.Start,
            _ => Stage.Bit,
        };

    public void Feed(DriveChange change, Time at)
    {
        if (Part == MasterPart.Contending)
            OnMoveWhileContending(change, at);
        else if (LinePulledByMaster(change) is { } line)
            OnPullFromOutside(line, change, at);

        var edge = change.Edge;
        if (edge is BusEdge.Start or BusEdge.Stop)
            OnCondition(edge, at);

        rivalPulledSdaSinceCondition |= change.After.IsHeldBy(rivals, Line.Sda);
        masterPulledSclInLowPhase &= !change.Before.Scl;
        masterPulledSclInLowPhase |= change.IsPulledBy(masters, Line.Scl);

        if (edge == BusEdge.SclFell)
            OnSclFall();
        else if (edge == BusEdge.SclRose && Part == MasterPart.Contending)
            OnRiseWhileContending(change.After, at);
    }

    public void EndCall(Call call) =>
        emit(new SharedCallEnd(call.Ended, Part, Bus, call.Status) { Place = Here, By = Role.Master });

    Line? LinePulledByMaster(DriveChange change)
    {
        if (change.IsPulledBy(masters, Line.Sda))
            return Line.Sda;
        return change.IsPulledBy(masters, Line.Scl) ? Line.Scl : null;
    }

    void OnPullFromOutside(Line line, DriveChange change, Time at)
    {
        if (Part == MasterPart.Waiting)
        {
            emit(new BusEntry(at, line, Bus, hasSeenStop) { Place = Here, By = Role.Master });
            Part = MasterPart.Contending;
            return;
        }

        var pulledInClock = change.Before.Scl ? clock + 1 : clock;
        emit(new PullAfterLoss(at, line, Bus, pulledInClock, lostAtClock) { Place = Here, By = Role.Master });
        if (Bus is BusState.Free)
            Part = MasterPart.Contending;
    }

    void OnMoveWhileContending(DriveChange change, Time at)
    {
        if (change.SclStaysHigh && change.IsMovedBy(masters, Line.Sda))
        {
            // Arbitration does not go on past a condition, so the master is on its own from here.
            emit(new SharedSdaMove(at) { Place = Here, By = Role.Master });
            Part = MasterPart.Alone;
        }
        else if (change.IsPulledBy(masters, Line.Scl))
        {
            var endsClock = change.Before.Scl && clock != BeforeFirstClock;
            var high = endsClock ? at - sclRose : (Time?)null;
            var isSecond = !change.Before.Scl && masterPulledSclInLowPhase;
            emit(new SharedClockPull(at, high, isSecond) { Place = Here, By = Role.Master });
        }
    }

    void OnCondition(BusEdge edge, Time at)
    {
        var wasBusy = Bus is BusState.Busy;
        Bus = edge == BusEdge.Start ? new BusState.Busy(Since: at, IsRepeated: wasBusy) : new BusState.Free(Since: at);
        lostAtClock = null;
        hasSeenStop |= edge == BusEdge.Stop;
        clock = BeforeFirstClock;
        rivalPulledSdaSinceCondition = false;
    }

    void OnSclFall()
    {
        clock++;
        var rivalStayedOut = clock == 0 && !rivalPulledSdaSinceCondition;
        if (Part == MasterPart.Contending && rivalStayedOut)
            Part = MasterPart.Alone;
    }

    void OnRiseWhileContending(Drives drives, Time at)
    {
        sclRose = at;
        emit(new SharedRise(at, masterPulledSclInLowPhase) { Place = Here, By = Role.Master });

        var masterSendsZero = drives.IsHeldBy(masters, Line.Sda);
        var rivalSendsZero = drives.IsHeldBy(rivals, Line.Sda);
        if (masterSendsZero == rivalSendsZero)
            return;
        Part = masterSendsZero ? MasterPart.Alone : MasterPart.Lost;
        lostAtClock = clock;
    }
}
