namespace I2cConformance.Models;

/// <summary>
/// The partner of a slave under test. It puts a script's moves on the lines, along with the answers of any other slave
/// in the script. It keeps every limit, and waits out every stretch.
/// </summary>
/// <remarks>This runs for every edge, so it is a state machine that changes its fields in place.</remarks>
internal sealed class GeneratedMaster : BusDevice
{
    /// <summary>The standard sets no limit on a stretch, so this is far beyond any real part's.</summary>
    public static readonly Time LongestStretch = Time.Seconds(10);

    readonly Bus bus;
    readonly ScriptMoves protocol;
    readonly IEnumerator<MasterMove> moves;
    readonly MasterTiming scriptTiming;
    readonly MasterTiming preambleTiming;
    readonly Time slowFall;

    /// <summary>How long it leaves the lines alone when it abandons a message, and after its script.</summary>
    readonly Time absence;

    readonly List<Noise> noise = [];

    State state = State.BetweenMoves;
    Time wakeAt;

    /// <summary>The move that is under way.</summary>
    MasterMove move;

    /// <summary>When the bus last became free.</summary>
    Time lastStop;

    /// <summary>The length of <see cref="State.DataSetup"/> in the present clock.</summary>
    Time dataSetup;

    /// <summary>What is left of the wait that the present spike interrupts.</summary>
    Wait afterSpike;

    public GeneratedMaster(Bus bus, Script script, Bench bench)
    {
        var limits = bench.Limits;
        this.bus = bus;
        protocol = new ScriptMoves(script, bench.IsHighSpeed);
        moves = protocol.All().GetEnumerator();
        scriptTiming = Pace.TimingOf(script, bench.DataLimits);
        preambleTiming = Pace.TimingOf(new Script([]), limits);
        slowFall = script.Given(Phase.SlowFall) ?? Time.Zero;
        absence = limits.Period * 4;
        lastStop = bus.Now;
        wakeAt = bus.Now + (limits.Period * 2);
    }

    /// <summary>What the master is waiting through. The phases of a clock are in the order of time.</summary>
    enum State
    {
        /// <summary>The last move is ending, and the next has not been chosen.</summary>
        BetweenMoves,

        /// <summary>The bus is free, and a START is to come.</summary>
        BusFree,

        /// <summary>SDA has moved already, while the slave still sees SCL high.</summary>
        SlowFall,

        /// <summary>SCL is low, and SDA still has the last bit.</summary>
        DataHold,

        /// <summary>SCL is low, and SDA has the new bit.</summary>
        DataSetup,

        /// <summary>The master has released SCL, and the slave holds it low.</summary>
        Stretched,

        /// <summary>The slave has released SCL at this instant.</summary>
        StretchEnded,

        /// <summary>SCL is high.</summary>
        High,

        /// <summary>The first part of a phase that has a spike in its middle.</summary>
        BeforeSpike,

        /// <summary>A line has the wrong level.</summary>
        InSpike,

        /// <summary>The moves are over, but the slave may still misbehave on the free bus.</summary>
        AfterScript,

        /// <summary>The case has ended.</summary>
        Over,
    }

    public override Time WakeAt => wakeAt;

    /// <summary>Null until the script is over.</summary>
    public Ending? Ending { get; private set; }

    /// <summary>The spikes and slow falls so far, which the slave is to ignore.</summary>
    public ValueList<Noise> Noise => [.. noise];

    /// <summary>The times for the present move.</summary>
    MasterTiming Timing => move.IsPreamble ? preambleTiming : scriptTiming;

    /// <summary>A spike in the low phase falls in the longer of its two parts.</summary>
    bool IsHoldLongerThanSetup => Timing.DataHold > dataSetup;

    /// <summary>The present move's spike, if it has one and that falls in the low phase.</summary>
    Spike? LowSpike => move.Spike is { Site: SpikeSite.SclLow } ? move.Spike : null;

    Line SpikedLine => move.Spike!.Site == SpikeSite.Sda ? Line.Sda : Line.Scl;

    public override void Wake()
    {
        // A wait that takes no time is over at once, before any other device wakes.
        Wait next;
        do
        {
            next = EndWait();
            state = next.State;
        } while (next.Length <= Time.Zero);
        wakeAt = state == State.Over ? Time.Forever : bus.Now + next.Length;
    }

    public override void React(Drives before, Drives after)
    {
        if (state == State.Stretched && after.Scl)
        {
            state = State.StretchEnded;
            wakeAt = bus.Now;
        }
    }

    /// <summary>Does what comes at the end of the present state, and gives the next.</summary>
    Wait EndWait() =>
        state switch
        {
            State.BetweenMoves => BeginMove(),
            State.BusFree => MakeStart(),
            State.SlowFall => PullSclLow(),
            State.DataHold => ChangeData(),
            State.DataSetup => ReleaseScl(),
            State.Stretched => GiveUp(),
            State.StretchEnded => BeginHighPhase(),
            State.High => EndHighPhase(),
            State.BeforeSpike => BeginSpike(),
            State.InSpike => EndSpike(),
            State.AfterScript => End(new Ending.Returned(Status: null)),
            _ => new Wait(State.Over, Time.Forever),
        };

    Wait BeginMove()
    {
        var hasMove = moves.MoveNext();
        if (!hasMove)
            return new Wait(State.AfterScript, absence);

        move = moves.Current;
        return move.Kind switch
        {
            MoveKind.Start => new Wait(State.BusFree, lastStop + Time.Max(Timing.BusFree, move.SinceStop) - bus.Now),
            MoveKind.VoidStop => MakeVoidStop(),
            _ when slowFall > Time.Zero => BeginSlowFall(),
            _ => PullSclLow(),
        };
    }

    Wait MakeStart()
    {
        Set(Line.Sda, isHigh: false);
        return new Wait(State.BetweenMoves, Timing.StartHold);
    }

    Wait MakeVoidStop()
    {
        Set(Line.Sda, isHigh: true);
        lastStop = bus.Now;
        return new Wait(State.BetweenMoves, Time.Zero);
    }

    Wait BeginSlowFall()
    {
        var before = bus.Drives;
        PutData();
        if (bus.Drives != before)
            noise.Add(new Noise(DisturbanceKind.SlowFall, Line.Sda, bus.Now, bus.Now + slowFall));
        return new Wait(State.SlowFall, slowFall);
    }

    Wait PullSclLow()
    {
        Set(Line.Scl, isHigh: false);

        // A repeated START that must not come too soon after the last STOP is put off by a longer low phase.
        var timing = Timing;
        var earliestRise = lastStop + move.SinceStop - timing.StartSetup;
        var low = Time.Max(timing.Low + move.Pause, earliestRise - bus.Now);
        dataSetup = low - timing.DataHold;
        return WithSpike(new Wait(State.DataHold, timing.DataHold), IsHoldLongerThanSetup ? LowSpike : null);
    }

    Wait ChangeData()
    {
        PutData();
        return WithSpike(new Wait(State.DataSetup, dataSetup), IsHoldLongerThanSetup ? null : LowSpike);
    }

    Wait ReleaseScl()
    {
        Set(Line.Scl, isHigh: true);
        return bus.Drives.Scl ? BeginHighPhase() : new Wait(State.Stretched, LongestStretch);
    }

    Wait BeginHighPhase()
    {
        if (move.Spike is { Site: not SpikeSite.SclLow } spike)
            return WithSpike(new Wait(State.High, Timing.High), spike);

        var length = move.Kind switch
        {
            MoveKind.RepeatedStart => Timing.StartSetup,
            MoveKind.Stop => Timing.StopSetup,
            _ when move.Abandons => Timing.High + absence,
            _ => Timing.High,
        };
        return new Wait(State.High, length);
    }

    Wait EndHighPhase()
    {
        if (move.Kind == MoveKind.Stop)
            Set(Line.Sda, isHigh: true);
        protocol.WasSdaHigh = bus.Drives.Sda;
        if (move.Kind == MoveKind.Bit)
            return new Wait(State.BetweenMoves, Time.Zero);

        // The slave holds SDA, so there can be no condition. This becomes an ordinary clock, with a full high phase.
        if (!protocol.WasSdaHigh)
            return new Wait(State.BetweenMoves, Timing.High);
        if (move.Kind == MoveKind.RepeatedStart)
            return MakeStart();
        lastStop = bus.Now;
        return new Wait(State.BetweenMoves, Time.Zero);
    }

    /// <summary>Puts any spike in the middle of a wait, well clear of the real edges.</summary>
    Wait WithSpike(Wait wait, Spike? spike)
    {
        if (spike is null)
            return wait;
        var lead = Time.Ns((wait.Length - spike.Width).Nanoseconds / 2);
        afterSpike = wait with { Length = wait.Length - lead - spike.Width };
        return new Wait(State.BeforeSpike, lead);
    }

    Wait BeginSpike()
    {
        var width = move.Spike!.Width;
        noise.Add(new Noise(DisturbanceKind.Spike, SpikedLine, bus.Now, bus.Now + width));
        Invert(SpikedLine);
        return new Wait(State.InSpike, width);
    }

    Wait EndSpike()
    {
        Invert(SpikedLine);
        return afterSpike;
    }

    Wait GiveUp() => End(new Ending.Hung($"still held SCL low after {LongestStretch}"));

    Wait End(Ending ending)
    {
        Ending = ending;
        return new Wait(State.Over, Time.Forever);
    }

    /// <summary>Whoever pulls SDA low goes first, so that the line does not glitch as it changes hands.</summary>
    void PutData()
    {
        if (!move.BystanderSda)
            bus.Drive(Simulation.BystanderIndex, Line.Sda, Level.Low);
        Set(Line.Sda, move.Sda);
        if (move.BystanderSda)
            bus.Drive(Simulation.BystanderIndex, Line.Sda, Level.Released);
    }

    void Invert(Line line) => Set(line, isHigh: bus.Drives.Of(Simulation.MasterIndex, line) == Level.Low);

    void Set(Line line, bool isHigh) => bus.Drive(Simulation.MasterIndex, line, isHigh ? Level.Released : Level.Low);

    /// <summary>A state, and how long the master stays in it.</summary>
    readonly record struct Wait(State State, Time Length);
}
