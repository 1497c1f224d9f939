namespace I2cConformance.Models;

/// <summary>
/// The reference master's third layer, with High-speed mode and recovery from a stuck SDA if its bench claims them.
/// </summary>
internal class FeatureMaster(Signalling signals, Bench bench) : ByteMaster(signals)
{
    /// <summary>One of the eight bytes 0000 1XXX that announce High-speed mode.</summary>
    const byte MasterCode = 0b0000_1001;

    /// <summary>UM10204 3.1.16: a slave that holds SDA lets go within nine clocks.</summary>
    const int BusClearClocks = 9;

    readonly MasterTiming usualTiming = signals.Timing;
    readonly MasterTiming? highSpeedTiming = bench.IsHighSpeed ? MasterTiming.For(bench.DataLimits) : null;
    readonly bool recovers = bench.Supports.Recovery;

    public override Status Start()
    {
        Signals.Timing = usualTiming;
        if (recovers)
            ClearBus();

        var status = base.Start();
        if (status != Status.Ok || highSpeedTiming is null)
            return status;
        return EnterHighSpeed(highSpeedTiming);
    }

    public override Status Stop()
    {
        var status = base.Stop();
        if (status != Status.Ok || !recovers)
            return status;

        var sdaRose = Signals.Pins.AwaitHigh(Line.Sda);
        return sdaRose ? Status.Ok : Status.Error;
    }

    /// <summary>Clocks the bus until a slave that holds SDA lets go.</summary>
    protected virtual void ClearBus()
    {
        // SDA may still be rising from the last STOP.
        Signals.Pins.Wait(usualTiming.BusFree);
        for (var clock = 0; clock < BusClearClocks && IsOnlySdaLow(); clock++)
        {
            Signals.Pins.Set(Line.Scl, high: false);
            Signals.LowPhase(sda: true);
            Signals.HighPhase(usualTiming.High);
        }
    }

    bool IsOnlySdaLow() => !Signals.Pins.IsHigh(Line.Sda) && Signals.Pins.IsHigh(Line.Scl);

    /// <summary>Sends the master code, which nobody may acknowledge, and then a repeated START at full speed.</summary>
    Status EnterHighSpeed(MasterTiming timing)
    {
        var status = Write(MasterCode);
        if (status != Status.Nack)
            return status;
        Signals.Timing = timing;
        return RepeatedStart();
    }
}
