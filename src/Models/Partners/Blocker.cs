namespace I2cConformance.Models;

/// <summary>A device that takes hold of SDA in the middle of a transfer, or that was left in the middle of a read and lets go after some clocks.</summary>
internal sealed class Blocker(Bus bus) : BusDevice
{
    int? fallsLeft;
    bool isHolding;

    public override Time WakeAt => Time.Forever;

    public void Begin(Transfer transfer)
    {
        fallsLeft = transfer.FreedAfter ?? transfer.StuckAt?.Clock + 1;
        Hold(transfer.FreedAfter is not null);
    }

    public void End()
    {
        fallsLeft = null;
        Hold(false);
    }

    public override void Wake() { }

    public override void React(Drives before, Drives after)
    {
        if (before.Scl && !after.Scl && --fallsLeft == 0)
            Hold(!isHolding);
    }

    void Hold(bool holds) =>
        bus.Drive(Simulation.BystanderIndex, Line.Sda, (isHolding = holds) ? Level.Low : Level.Released);
}
