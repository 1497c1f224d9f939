namespace I2cConformance.Models;

/// <summary>The delays that the reference master uses.</summary>
internal sealed record Timing(
    Time Low,
    Time High,
    Time DataHold,
    Time StartHold,
    Time StartSetup,
    Time StopSetup,
    Time BusFree
)
{
    /// <summary>As fast as the limits allow. What the period has to spare is shared between its two phases.</summary>
    public static Timing For(Limits limits)
    {
        var spare = Time.Ns((Time.Max(Time.Zero, limits.Period - limits.Low - limits.High).Nanoseconds + 1) / 2);
        var hold = Time.Max(limits.DataHold, limits.DataSetup);
        return new(
            limits.Low + spare,
            limits.High + spare,
            hold,
            limits.StartHold,
            limits.StartSetup,
            limits.StopSetup,
            limits.BusFree
        );
    }
}

/// <summary>
/// The reference master's second layer: conditions and single clocks. Each begins and ends with SCL low, but for the
/// idle bus before a START and after a STOP. Each answers false or null if a line stayed low past the time-out.
/// </summary>
internal class Signalling(OpenDrainPins pins, Timing timing)
{
    public OpenDrainPins Pins => pins;

    public Timing Timing { get; set; } = timing;

    /// <summary>The last thing that failed did so because another master won the bus.</summary>
    public bool HasLost { get; protected set; }

    public virtual bool Start()
    {
        if (!pins.AwaitHigh(Line.Scl) || !pins.AwaitHigh(Line.Sda))
            return false;
        pins.Wait(Timing.BusFree);
        MakeStart();
        return true;
    }

    public virtual bool RepeatedStart()
    {
        LowPhase(sda: true);
        if (!HighPhase(Timing.StartSetup))
            return false;
        MakeStart();
        return true;
    }

    public virtual bool Stop()
    {
        LowPhase(sda: false);
        if (!HighPhase(Timing.StopSetup))
            return false;
        pins.Set(Line.Sda, high: true);
        return true;
    }

    public virtual bool WriteBit(bool bit) => Clock(bit) is not null;

    public virtual bool? ReadBit() => Clock(true);

    public virtual void MakeStart()
    {
        pins.Set(Line.Sda, high: false);
        pins.Wait(Timing.StartHold);
        pins.Set(Line.Scl, high: false);
    }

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
        if (!pins.AwaitHigh(Line.Scl))
            return GiveUp();
        pins.Wait(length);
        return true;
    }

    protected virtual bool GiveUp()
    {
        pins.Set(Line.Sda, high: true);
        return false;
    }

    bool? Clock(bool sda)
    {
        LowPhase(sda);
        if (!HighPhase(Timing.High))
            return null;
        var seen = pins.IsHigh(Line.Sda);
        pins.Set(Line.Scl, high: false);
        return seen;
    }
}
