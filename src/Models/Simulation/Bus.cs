using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace I2cConformance.Models;

/// <summary>A device of the suite's own, driven by the bus's events.</summary>
internal abstract class BusDevice
{
    /// <summary>When it next wants <see cref="Wake"/>, or <see cref="Time.Forever"/>.</summary>
    public abstract Time WakeAt { get; }

    public abstract void Wake();

    public abstract void React(Drives before, Drives after);
}

/// <summary>Two wired-AND lines, simulated time, and the record of every device's drive.</summary>
internal sealed class Bus
{
    readonly List<Sample> samples = new(256) { default };
    BusDevice[] devices = [];
    Time sclSeenAt, sdaSeenAt;
    Drives announced;
    bool announcing;

    public Time Now { get; private set; }

    public Time NextEvent { get; private set; } = Time.Forever;

    public Drives Drives { get; private set; }

    /// <summary>When the SCL line itself last changed.</summary>
    public Time LastSclEdge { get; private set; }

    /// <summary>How long after its release the target sees a line high. The suite's own devices see it at once.</summary>
    public Time Lag { get; set; }

    /// <summary>The next event, or the next time that the target sees a line rise.</summary>
    public Time NextChange => Time.Min(NextEvent, Time.Min(sclSeenAt > Now ? sclSeenAt : Time.Forever, sdaSeenAt > Now ? sdaSeenAt : Time.Forever));

    public ReadOnlySpan<Sample> Samples => CollectionsMarshal.AsSpan(samples);

    public void Attach(BusDevice device) => devices = [.. devices, device];

    public bool IsSeenHigh(Line line) => line == Line.Scl ? Drives.Scl && Now >= sclSeenAt : Drives.Sda && Now >= sdaSeenAt;

    public void Drive(int device, Line line, Level level)
    {
        var next = Drives.With(device, line, level);
        if (next == Drives)
            return;
        if (next.Scl != Drives.Scl)
            (LastSclEdge, sclSeenAt) = (Now, Now + Lag);
        if (next.Sda != Drives.Sda)
            sdaSeenAt = Now + Lag;
        Drives = next;
        Record();
        if (!announcing)
            Announce();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(Time time)
    {
        if (time >= NextEvent)
            RunEventsUntil(time);
        Now = time;
    }

    /// <summary>To be called when a device's <see cref="BusDevice.WakeAt"/> changes outside its own events.</summary>
    public void Reschedule()
    {
        var next = Time.Forever;
        foreach (var device in devices)
            next = Time.Min(next, device.WakeAt);
        NextEvent = next;
    }

    /// <summary>Forgets the middle of a runaway trace, keeping the present state.</summary>
    public void Truncate(int count)
    {
        if (samples.Count > count + 1)
            samples.RemoveRange(count, samples.Count - count - 1);
    }

    void RunEventsUntil(Time time)
    {
        while (NextEvent <= time)
        {
            Now = NextEvent;
            foreach (var device in devices)
                if (device.WakeAt == Now)
                    device.Wake();
            Reschedule();
        }
    }

    // A device may drive a line in reaction, and must then hear of that change in its turn, not inside its own reaction.
    void Announce()
    {
        announcing = true;
        while (announced != Drives)
        {
            (var before, announced) = (announced, Drives);
            foreach (var device in devices)
                device.React(before, announced);
        }
        announcing = false;
        Reschedule();
    }

    void Record()
    {
        if (samples[^1].At == Now)
            samples[^1] = new(Now, Drives);
        else
            samples.Add(new(Now, Drives));
    }
}
