namespace I2cConformance.Models;

// Each class changes one step of MultiMasterSignalling, the reference master's second layer on a shared bus.

/// <summary>Starts once it has seen each line high, where it should wait for the other master's STOP.</summary>
internal sealed class StartsOnHighLines(OpenDrainPins pins, MasterTiming timing) : MultiMasterSignalling(pins, timing)
{
    protected override bool AwaitFreeBus()
    {
        Pins.Wait(Timing.BusFree);
        return Pins.AwaitBothHigh();
    }
}

/// <summary>
/// Counts out its high phase, where it should end it when SCL falls. The phase is long, so that a rival ends it first.
/// </summary>
internal sealed class KeepsItsOwnHighPhase(OpenDrainPins pins, MasterTiming timing)
    : MultiMasterSignalling(pins, timing with { High = timing.High * 4 })
{
    protected override void EndHighPhase(Time length)
    {
        Pins.Wait(length);
        Pins.Set(Line.Scl, high: false);
    }
}

/// <summary>Does not compare SDA with the bit that it sends.</summary>
internal sealed class NeverLoses(OpenDrainPins pins, MasterTiming timing) : MultiMasterSignalling(pins, timing)
{
    protected override bool Loses(bool sent, bool seen) => false;
}

/// <summary>Reports lost arbitration if it had to wait for another master's STOP, where it should then start.</summary>
internal sealed class TakesStopForLoss(OpenDrainPins pins, MasterTiming timing) : MultiMasterSignalling(pins, timing)
{
    protected override bool AwaitFreeBus()
    {
        var began = Pins.Now;
        var isFree = base.AwaitFreeBus();
        if (!isFree)
            return false;

        // On an idle bus the wait is only tBUF, so a much longer one means that a STOP came.
        var waited = Pins.Now - began;
        HasLost = waited > Timing.BusFree * 3;
        return !HasLost;
    }
}
