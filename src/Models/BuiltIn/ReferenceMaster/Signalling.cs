namespace I2cConformance.Models;

/// <summary>
/// The reference master's second layer: conditions and single clocks. Each begins and ends with SCL low, but for the
/// idle bus before a START and after a STOP. Each answers false or null if a line stayed low past the time-out.
/// </summary>
internal class Signalling(OpenDrainPins pins, MasterTiming timing)
{
    public OpenDrainPins Pins => pins;

    public MasterTiming Timing { get; set; } = timing;

    /// <summary>The last step that failed did so because another master won the bus.</summary>
    public bool HasLost { get; protected set; }

    public virtual bool Start()
    {
        var isIdle = pins.AwaitBothHigh();
        if (!isIdle)
            return false;
        pins.Wait(Timing.BusFree);
        MakeStart();
        return true;
    }

    public virtual bool RepeatedStart()
    {
        LowPhase(sda: true);
        var sclRose = HighPhase(Timing.StartSetup);
        if (sclRose)
            MakeStart();
        return sclRose;
    }

    public virtual bool Stop()
    {
        LowPhase(sda: false);
        var sclRose = HighPhase(Timing.StopSetup);
        if (sclRose)
            pins.Set(Line.Sda, high: true);
        return sclRose;
    }

    public virtual bool WriteBit(bool bit)
    {
        var seen = Clock(sda: bit);
        return seen is not null;
    }

    public virtual bool? ReadBit() => Clock(sda: true);

    /// <summary>With both lines high, pulls SDA low and then SCL.</summary>
    public virtual void MakeStart()
    {
        pins.Set(Line.Sda, high: false);
        pins.Wait(Timing.StartHold);
        pins.Set(Line.Scl, high: false);
    }

    /// <summary>Spends the low phase of a clock, and sets SDA once the hold time is over.</summary>
    public void LowPhase(bool sda)
    {
        pins.Wait(Timing.DataHold);
        pins.Set(Line.Sda, sda);
        pins.Wait(Timing.Low - Timing.DataHold);
    }

    /// <summary>Lets go of SCL, waits out any stretch, and only then starts counting.</summary>
    public virtual bool HighPhase(Time length)
    {
        pins.Set(Line.Scl, high: true);
        var sclRose = pins.AwaitHigh(Line.Scl);
        if (!sclRose)
            return OnStretchTimeout();
        pins.Wait(length);
        return true;
    }

    /// <summary>Lets go of SDA too, so that the master holds neither line. It answers for the high phase.</summary>
    protected virtual bool OnStretchTimeout()
    {
        pins.Set(Line.Sda, high: true);
        return false;
    }

    /// <summary>Makes one clock, and gives the level of SDA at the end of its high phase.</summary>
    bool? Clock(bool sda)
    {
        LowPhase(sda);
        var sclRose = HighPhase(Timing.High);
        if (!sclRose)
            return null;
        var seen = pins.IsHigh(Line.Sda);
        pins.Set(Line.Scl, high: false);
        return seen;
    }
}
