using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace I2cConformance.Models;

/// <summary>Two wired-AND lines, simulated time, and the record of every device's drive.</summary>
/// <remarks>Every pin call and every edge passes through here, so it changes its state in place.</remarks>
internal sealed class Bus
{
    const int FirstBufferLength = 256;
    const int LongestSpareBuffer = 1 << 14;

    /// <summary>
    /// The sample buffer of this thread's last bus. It is used again, since clearing a new one would take longer than
    /// filling it.
    /// </summary>
    [ThreadStatic]
    static Sample[]? spareBuffer;

    Sample[] samples = TakeBuffer();
    int sampleCount = 1;
    BusDevice[] devices = [];

    // From when the target sees each line high. It is Time.Forever while the line is low.
    Time sclSeenHighAt;
    Time sdaSeenHighAt;

    /// <summary>The drives that the devices were last told of.</summary>
    Drives announced;
    bool isAnnouncing;

    public Time Now { get; private set; }

    /// <summary>When the next device wakes.</summary>
    public Time NextEvent { get; private set; } = Time.Forever;

    public Drives Drives { get; private set; }

    /// <summary>When the level of SCL last changed.</summary>
    public Time LastSclEdge { get; private set; }

    /// <summary>How long after its release the target sees a line high. Partners see it at once.</summary>
    public Time RiseDelay { get; set; }

    /// <summary>The next event, or the next time that the target sees a line rise, whichever is sooner.</summary>
    public Time NextChange => Time.Min(NextEvent, Time.Min(IfToCome(sclSeenHighAt), IfToCome(sdaSeenHighAt)));

    /// <summary>The first state, and then every change so far.</summary>
    public ReadOnlySpan<Sample> Samples => samples.AsSpan(0, sampleCount);

    public void Attach(BusDevice device) => devices = [.. devices, device];

    /// <summary>Whether the target reads the line as high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSeenHigh(Line line) => Now >= (line == Line.Scl ? sclSeenHighAt : sdaSeenHighAt);

    /// <summary>Sets one device's drive of one line. Any change is recorded, and every device reacts to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drive(int device, Line line, Level level)
    {
        var next = Drives.With(device, line, level);
        if (next != Drives)
            ChangeTo(next);
    }

    /// <summary>Lets time pass, and wakes each device that is due on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(Time time)
    {
        if (time >= NextEvent)
            RunEventsUntil(time);
        Now = time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceBy(Time length) => AdvanceTo(Now + length);

    /// <summary>To be called when a device's <see cref="BusDevice.WakeAt"/> changes outside its own events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reschedule()
    {
        var next = Time.Forever;
        foreach (var device in devices)
            next = Time.Min(next, device.WakeAt);
        NextEvent = next;
    }

    /// <summary>Gives the samples so far, and forgets all but the present state.</summary>
    public ImmutableArray<Sample> TakeSamples()
    {
        ImmutableArray<Sample> taken = [.. Samples];
        spareBuffer = samples.Length <= LongestSpareBuffer ? samples : null;
        samples = [taken[^1]];
        sampleCount = 1;
        return taken;
    }

    /// <summary>Shortens a runaway trace to its first samples and the present state.</summary>
    public void Truncate(int kept)
    {
        if (sampleCount <= kept + 1)
            return;
        samples[kept] = samples[sampleCount - 1];
        sampleCount = kept + 1;
    }

    static Sample[] TakeBuffer()
    {
        var buffer = spareBuffer ?? new Sample[FirstBufferLength];
        spareBuffer = null;
        buffer[0] = default;
        return buffer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Time IfToCome(Time time) => time > Now ? time : Time.Forever;

    void ChangeTo(Drives next)
    {
        if (next.Scl != Drives.Scl)
        {
            LastSclEdge = Now;
            sclSeenHighAt = next.Scl ? Now + RiseDelay : Time.Forever;
        }
        if (next.Sda != Drives.Sda)
            sdaSeenHighAt = next.Sda ? Now + RiseDelay : Time.Forever;
        Drives = next;
        Record();

        // A device that drives a line as it reacts is told of that change afterwards, not inside its own reaction.
        if (!isAnnouncing)
            Announce();
    }

    void RunEventsUntil(Time time)
    {
        while (NextEvent <= time)
        {
            Now = NextEvent;
            foreach (var device in devices)
            {
                if (device.WakeAt == Now)
                    device.Wake();
            }
            Reschedule();
        }
    }

    /// <summary>Has every device react to the drives, until none of them changes its own any more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Announce()
    {
        isAnnouncing = true;
        while (announced != Drives)
        {
            var before = announced;
            announced = Drives;
            foreach (var device in devices)
                device.React(before, announced);
        }
        isAnnouncing = false;
        Reschedule();
    }

    /// <summary>A trace has one sample for each instant, so a second change at an instant replaces the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Record()
    {
        if (sampleCount == samples.Length)
            Array.Resize(ref samples, 2 * sampleCount);
        var last = sampleCount - 1;
        var index = samples[last].At == Now ? last : last + 1;
        samples[index] = new Sample(Now, Drives);
        sampleCount = index + 1;
    }
}
