namespace I2cConformance.Models;

/// <summary>The master that plays a script, with any other slave in it. It keeps every limit, and waits out every stretch.</summary>
internal sealed class GeneratedMaster : BusDevice
{
    /// <summary>The standard sets no limit, so this is far beyond any real part's.</summary>
    public static readonly Time LongestStretch = Time.Seconds(10);

    static readonly Time UntilSclRises = Time.Forever;

    readonly Bus bus;
    readonly Timing paced,
        preamble;
    readonly Time slowFall,
        absence;
    readonly IEnumerator<Time> waits;
    readonly List<Noise> noise = [];
    Time wakeAt,
        stoppedAt;
    bool isAwaitingScl;

    public GeneratedMaster(Bus bus, Script script, Bench bench)
    {
        var limits = bench.Limits;
        (paced, preamble) = (Pace.Of(script, bench.DataLimits), Pace.Of(new([]), limits));
        (this.bus, slowFall, absence) = (bus, script.Given(Phase.SlowFall) ?? Time.Zero, limits.Period * 4);
        waits = Play(new(script, bench.IsHighSpeed)).GetEnumerator();
        (wakeAt, stoppedAt) = (bus.Now + limits.Period * 2, bus.Now);
    }

    public override Time WakeAt => wakeAt;

    /// <summary>Null until the script is over.</summary>
    public Ending? Ending { get; private set; }

    public ValueList<Noise> Noise => new([.. noise]);

    public override void Wake()
    {
        if (isAwaitingScl)
        {
            End(new Ending.Hung($"still held SCL low after {LongestStretch}"));
            return;
        }
        while (waits.MoveNext())
            if (waits.Current > Time.Zero)
            {
                isAwaitingScl = waits.Current == UntilSclRises;
                wakeAt = bus.Now + (isAwaitingScl ? LongestStretch : waits.Current);
                return;
            }
        End(new Ending.Returned(null));
    }

    public override void React(Drives before, Drives after)
    {
        if (isAwaitingScl && after.Scl && Ending is null)
            (isAwaitingScl, wakeAt) = (false, bus.Now);
    }

    void End(Ending ending) => (Ending, wakeAt) = (ending, Time.Forever);

    /// <summary>Works the lines, and gives each wait between two changes.</summary>
    IEnumerable<Time> Play(Moves moves)
    {
        foreach (var move in moves.All())
        {
            var timing = move.IsPreamble ? preamble : paced;
            if (move.Step is Step.Start or Step.VoidStop)
            {
                yield return move.Step == Step.Start
                    ? stoppedAt + Time.Max(timing.BusFree, move.SinceStop) - bus.Now
                    : Time.Zero;
                Set(Line.Sda, move.Step == Step.VoidStop);
                stoppedAt = move.Step == Step.VoidStop ? bus.Now : stoppedAt;
                yield return move.Step == Step.Start ? timing.StartHold : Time.Zero;
                continue;
            }

            if (slowFall > Time.Zero)
            {
                if (PutData(move))
                    noise.Add(new(DisturbanceKind.SlowFall, Line.Sda, bus.Now, bus.Now + slowFall));
                yield return slowFall;
            }
            Set(Line.Scl, false);
            var (held, rest) = (
                timing.DataHold,
                Time.Max(timing.Low + move.Pause, stoppedAt + move.SinceStop - timing.StartSetup - bus.Now)
                    - timing.DataHold
            );
            var spike = move.Spike;
            if (spike?.Site == SpikeSite.SclLow)
            {
                foreach (
                    var wait in Spiked(held, held > rest ? spike : null)
                        .Concat(Spiked(rest, held > rest ? null : spike, () => PutData(move)))
                )
                    yield return wait;
            }
            else
            {
                yield return held;
                PutData(move);
                yield return rest;
            }
            Set(Line.Scl, true);
            if (!bus.Drives.Scl)
                yield return UntilSclRises;

            if (spike is { Site: not SpikeSite.SclLow })
            {
                foreach (var wait in Spiked(timing.High, spike))
                    yield return wait;
            }
            else
                yield return move.Step switch
                {
                    Step.Restart => timing.StartSetup,
                    Step.Stop => timing.StopSetup,
                    _ => move.Lingers ? timing.High + absence : timing.High,
                };
            if (move.Step == Step.Stop)
                Set(Line.Sda, true);
            moves.SawHigh = bus.Drives.Sda;
            if (move.Step == Step.Bit)
                continue;
            if (!moves.SawHigh)
                yield return timing.High;
            else if (move.Step == Step.Stop)
                stoppedAt = bus.Now;
            else
            {
                Set(Line.Sda, false);
                yield return timing.StartHold;
            }
        }

        // A slave may still misbehave on the free bus.
        yield return absence;
    }

    /// <summary>A wait with any spike in its middle, well clear of the real edges.</summary>
    IEnumerable<Time> Spiked(Time length, Spike? spike, Action? first = null)
    {
        first?.Invoke();
        if (spike is null)
        {
            yield return length;
            yield break;
        }
        var (line, lead) = (
            spike.Site == SpikeSite.Sda ? Line.Sda : Line.Scl,
            Time.Ns((length - spike.Width).Nanoseconds / 2)
        );
        yield return lead;
        var wasReleased = bus.Drives.Of(Simulation.MasterIndex, line) == Level.Released;
        noise.Add(new(DisturbanceKind.Spike, line, bus.Now, bus.Now + spike.Width));
        Set(line, !wasReleased);
        yield return spike.Width;
        Set(line, wasReleased);
        yield return length - lead - spike.Width;
    }

    /// <summary>Gives whether anything changed. Pulls come first, so that SDA does not glitch as it changes hands.</summary>
    bool PutData(Move move)
    {
        var before = bus.Drives;
        if (!move.OtherSda)
            bus.Drive(Simulation.BystanderIndex, Line.Sda, Level.Low);
        Set(Line.Sda, move.Sda);
        if (move.OtherSda)
            bus.Drive(Simulation.BystanderIndex, Line.Sda, Level.Released);
        return bus.Drives != before;
    }

    void Set(Line line, bool high) => bus.Drive(Simulation.MasterIndex, line, high ? Level.Released : Level.Low);
}
