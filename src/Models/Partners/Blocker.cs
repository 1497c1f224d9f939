namespace I2cConformance.Models;

/// <summary>
/// A faulty device that holds SDA low for part of a transfer. Either it takes hold in the middle of the message, or it
/// holds the line from the start, like a slave that was left in a read, and lets go after some clocks.
/// </summary>
internal sealed class Blocker(Bus bus) : BusDevice
{
    /// <summary>The falls of SCL until it takes hold or lets go. Zero once it has done so.</summary>
    int fallsLeft;

    bool isHolding;

    public override Time WakeAt => Time.Forever;

    public void Begin(Transfer transfer)
    {
        if (transfer.FreedAfter is { } clocks)
        {
            fallsLeft = clocks;
            SetHolding(true);
        }
        else if (transfer.StuckAt is { } slot)
        {
            // The first fall begins the low phase before clock 0.
            fallsLeft = slot.Clock + 1;
            SetHolding(false);
        }
    }

    public void End()
    {
        fallsLeft = 0;
        SetHolding(false);
    }

    public override void Wake() { }

    public override void React(Drives before, Drives after)
    {
        var hasSclFallen = before.Scl && !after.Scl;
        if (!hasSclFallen || fallsLeft <= 0)
            return;
        fallsLeft--;
        if (fallsLeft == 0)
            SetHolding(!isHolding);
    }

    void SetHolding(bool holds)
    {
        isHolding = holds;
        bus.Drive(Simulation.BystanderIndex, Line.Sda, holds ? Level.Low : Level.Released);
    }
}
