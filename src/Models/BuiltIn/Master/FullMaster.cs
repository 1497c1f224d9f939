namespace I2cConformance.Models;

/// <summary>The reference master with whichever features its bench claims.</summary>
internal class FullMaster(Signalling signals, Bench bench) : ByteMaster(signals)
{
    const byte MasterCode = 0x09;

    readonly (Timing Slow, Timing? Fast) timings = (
        signals.Timing,
        bench.IsHighSpeed ? Timing.For(bench.DataLimits) : null
    );
    readonly bool recovers = bench.Supports.Recovery;

    public static Signalling SignalsFor(Pins pins, Bench bench) =>
        bench.Supports.MultiMaster
            ? new SharedSignalling(new(pins), TimingFor(bench))
            : new Signalling(new(pins), TimingFor(bench));

    /// <summary>An input may turn as early as 30 % of the supply, so each time that follows a rise allows for the rest of it.</summary>
    public static Timing TimingFor(Bench bench)
    {
        var (timing, rise) = (
            Timing.For(bench.Limits),
            bench.Supports.RiseTime ?? (bench.Supports.SlowEdges ? bench.Limits.Rise : Time.Zero)
        );
        return timing with
        {
            High = timing.High + rise,
            StartSetup = timing.StartSetup + rise,
            StopSetup = timing.StopSetup + rise,
            BusFree = timing.BusFree + rise * 2,
        };
    }

    public override Status Start()
    {
        Signals.Timing = timings.Slow;
        if (recovers)
            ClearBus();
        var status = base.Start();
        if (timings.Fast is not { } fast || status != Status.Ok || (status = Write(MasterCode)) != Status.Nack)
            return status;
        Signals.Timing = fast;
        return RepeatedStart();
    }

    public override Status Stop() =>
        base.Stop() is var status && status == Status.Ok && recovers && !Signals.Pins.AwaitHigh(Line.Sda)
            ? Status.Error
            : status;

    protected virtual void ClearBus()
    {
        // The last STOP may still be rising.
        Signals.Pins.Wait(timings.Slow.BusFree);
        for (var clock = 0; clock < 9 && !Signals.Pins.IsHigh(Line.Sda) && Signals.Pins.IsHigh(Line.Scl); clock++)
        {
            Signals.Pins.Set(Line.Scl, high: false);
            Signals.LowPhase(sda: true);
            Signals.HighPhase(timings.Slow.High);
        }
    }
}
