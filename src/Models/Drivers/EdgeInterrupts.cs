namespace I2cConformance.Models;

/// <summary>
/// Calls an edge-level slave as an interrupt controller would. Edges that come during a call are queued, and are served
/// in order with the slave's timer.
/// </summary>
internal sealed class EdgeInterrupts(IEdgeSlave slave, Pins pins) : BusDevice
{
    readonly Bus bus = pins.Bus;
    readonly Queue<PendingEdge> edges = [];

    public override Time WakeAt => Time.Forever;

    public override void Wake() { }

    public override void React(Drives before, Drives after)
    {
        if (before.Scl != after.Scl)
            edges.Enqueue(new PendingEdge(bus.Now, Line.Scl, after));
        if (before.Sda != after.Sda)
            edges.Enqueue(new PendingEdge(bus.Now, Line.Sda, after));
    }

    /// <summary>Serves the oldest interrupt. If none is pending, it lets time pass until one may be.</summary>
    public void ServeOrWait()
    {
        if (edges.TryPeek(out var edge) && edge.At <= pins.TimerAt)
        {
            edges.Dequeue();
            slave.OnEdge(edge.Line, edge.After.Scl, edge.After.Sda);
        }
        else if (pins.TimerAt <= bus.Now)
        {
            pins.TimerAt = Time.Forever;
            slave.OnTimer();
        }
        else
        {
            bus.AdvanceTo(Time.Min(bus.NextEvent, pins.TimerAt));
        }
    }

    /// <summary>An edge that the slave has not yet been told of, with the drives just after it.</summary>
    readonly record struct PendingEdge(Time At, Line Line, Drives After);
}
