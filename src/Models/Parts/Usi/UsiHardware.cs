namespace I2cConformance.Models;

/// <summary>What differs from one AVR, or one build of its firmware, to the next.</summary>
/// <param name="Hertz">The CPU clock.</param>
/// <param name="Latency">The cycles from a flag being set to the first statement of its handler, saving registers included.</param>
/// <param name="HoldsAtOnce">The overflow hold pulls a high SCL down, and does not wait for its fall. The data sheets do not say which.</param>
internal sealed record Avr(double Hertz = 8e6, int Latency = 24, bool HoldsAtOnce = true)
{
    public Time Cycles(long count) => Time.Ns((long)Math.Round(count * 1e9 / Hertz));
}

/// <summary>The Universal Serial Interface in two-wire mode. It knows nothing of addresses, bytes or acknowledges.</summary>
internal sealed class UsiHardware(Port port, Avr avr)
{
    /// <summary>The start detector delays SDA by 50 to 300 ns.</summary>
    static readonly Time DetectorDelay = Time.Ns(300);

    /// <summary>From an edge on the pin to the hold that it causes.</summary>
    const int SynchroniserCycles = 2;

    int counter;
    bool latch = true;
    Time detectAt = Time.Forever,
        seizeAt = Time.Forever;

    /// <summary>USIDR. Its top bit reaches SDA through a latch that is open while SCL is low.</summary>
    public byte Data { get; set; } = 0xFF;

    public bool DrivesSda { get; set; }

    /// <summary>Wire mode 11, with the overflow interrupt enabled. Otherwise it is mode 10, with neither.</summary>
    public bool WatchesOverflow { get; set; }

    /// <summary>USISIF.</summary>
    public bool StartFlag { get; private set; }

    /// <summary>USIOIF.</summary>
    public bool OverflowFlag { get; private set; }

    public Time WakeAt => Time.Min(detectAt, seizeAt);

    public Drives Pins => port.Bus.Drives;

    /// <summary>One write of USISR both loads the counter and clears the flags that hold SCL.</summary>
    public void WriteStatus(int count, bool clearStart = false) =>
        (counter, OverflowFlag, StartFlag) = (count, false, StartFlag && !clearStart);

    public void Wake()
    {
        if (detectAt <= port.Bus.Now)
            (StartFlag, detectAt) = (StartFlag || Pins.Scl, Time.Forever);
        if (seizeAt > port.Bus.Now)
            return;
        seizeAt = Time.Forever;
        port.Pull(Line.Scl, port.IsPulling(Line.Scl) || OverflowFlag && WatchesOverflow);
    }

    public void React(Drives before, Drives after)
    {
        if (before.Sda && !after.Sda && after.Scl)
            detectAt = port.Bus.Now + DetectorDelay;
        if (before.Scl == after.Scl)
            return;
        if (after.Scl)
            Data = (byte)(Data << 1 | (after.Sda ? 1 : 0));
        counter = (counter + 1) % 16;
        OverflowFlag |= counter == 0;
        if (counter == 0 && after.Scl && WatchesOverflow && avr.HoldsAtOnce)
            seizeAt = port.Bus.Now + avr.Cycles(SynchroniserCycles);
        Settle();
    }

    /// <summary>Brings the outputs up to date with the registers.</summary>
    public void Settle()
    {
        var isLow = !Pins.Scl;
        latch = isLow ? Data >= 0x80 : latch;
        port.Pull(Line.Sda, DrivesSda && !latch);
        port.Pull(Line.Scl, isLow && (StartFlag || OverflowFlag && WatchesOverflow));
    }
}
