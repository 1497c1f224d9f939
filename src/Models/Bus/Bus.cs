using System.Collections.Immutable;
using System.Runtime.CompilerServices;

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
    const int MostSpareSamples = 1 << 14;

    /// <summary>The room that the thread's last bus used. Clearing new room would take longer than filling it.</summary>
    [ThreadStatic]
    static Sample[]? spare;

    Sample[] samples = TakeRoom();
    int count = 1;
    BusDevice[] devices = [];

    /// <summary>From when the target sees each line high, or <see cref="Time.Forever"/> while it is low.</summary>
    Time sclSeenAt,
        sdaSeenAt;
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
    public Time NextChange =>
        Time.Min(
            NextEvent,
            Time.Min(sclSeenAt > Now ? sclSeenAt : Time.Forever, sdaSeenAt > Now ? sdaSeenAt : Time.Forever)
        );

    public ReadOnlySpan<Sample> Samples => samples.AsSpan(0, count);

    public void Attach(BusDevice device) => devices = [.. devices, device];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSeenHigh(Line line) => Now >= (line == Line.Scl ? sclSeenAt : sdaSeenAt);

    /// <summary>Gives the record, and forgets it.</summary>
    public ImmutableArray<Sample> TakeSamples()
    {
        ImmutableArray<Sample> taken = [.. Samples];
        (spare, samples, count) = (samples.Length <= MostSpareSamples ? samples : null, [taken[^1]], 1);
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(int device, Line line, Level level)
    {
        if (Drives.With(device, line, level) is var next && next != Drives)
            Change(next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(Time time)
    {
        if (time >= NextEvent)
            RunEventsUntil(time);
        Now = time;
    }

    /// <summary>To be called when a device's <see cref="BusDevice.WakeAt"/> changes outside its own events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reschedule()
    {
        var next = Time.Forever;
        foreach (var device in devices)
            next = Time.Min(next, device.WakeAt);
        NextEvent = next;
    }

    /// <summary>Forgets the middle of a runaway trace, keeping the present state.</summary>
    public void Truncate(int kept)
    {
        if (count > kept + 1)
            (samples[kept], count) = (samples[count - 1], kept + 1);
    }

    static Sample[] TakeRoom()
    {
        (var room, spare) = (spare ?? new Sample[256], null);
        room[0] = default;
        return room;
    }

    void Change(Drives next)
    {
        if (next.Scl != Drives.Scl)
            (LastSclEdge, sclSeenAt) = (Now, next.Scl ? Now + Lag : Time.Forever);
        if (next.Sda != Drives.Sda)
            sdaSeenAt = next.Sda ? Now + Lag : Time.Forever;
        Drives = next;
        Record();
        if (!announcing)
            Announce();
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Record()
    {
        if (count == samples.Length)
            Array.Resize(ref samples, 2 * count);
        var index = samples[count - 1].At == Now ? count - 1 : count;
        (samples[index], count) = (new(Now, Drives), index + 1);
    }
}
