namespace I2cConformance.Models;

/// <summary>
/// An AVR's Universal Serial Interface in two-wire mode: a shift register, a counter of edges, a start detector and a
/// hold on SCL. It knows nothing of addresses, bytes or acknowledges. Its registers and flags have the data sheet's
/// names.
/// </summary>
internal sealed class UsiHardware(SlavePort port, Avr avr)
{
    /// <summary>The counter has four bits, and counts both edges of SCL.</summary>
    public const int CounterPeriod = 16;

    const byte TopBit = 0x80;

    /// <summary>The cycles from an edge on the pin to the hold that it causes.</summary>
    const int SynchroniserCycles = 2;

    /// <summary>The start detector delays SDA by 50 to 300 ns.</summary>
    static readonly Time DetectorDelay = Time.Ns(300);

    /// <summary>USICNT3:0, the low half of USISR.</summary>
    int counter;

    /// <summary>The top bit of USIDR reaches SDA through this latch, which is open while SCL is low.</summary>
    bool outputLatch = true;

    // When the start detector looks at SCL, and when an overflow pulls a high SCL down. Forever if it is not pending.
    Time detectStartAt = Time.Forever;
    Time holdHighSclAt = Time.Forever;

    /// <summary>USIWM1:0, the wire mode. A driver enables the overflow interrupt only along with the hold.</summary>
    public enum WireMode
    {
        TwoWire = 0b10,
        TwoWireWithOverflowHold = 0b11,
    }

    public WireMode Usiwm { get; set; } = WireMode.TwoWire;

    /// <summary>The data register, which shifts SDA in at each rise of SCL.</summary>
    public byte Usidr { get; set; } = 0xFF;

    /// <summary>The start condition interrupt flag.</summary>
    public bool Usisif { get; private set; }

    /// <summary>The counter overflow interrupt flag.</summary>
    public bool Usioif { get; private set; }

    /// <summary>SDA's bit in the port's data direction register.</summary>
    public bool IsSdaOutput { get; set; }

    /// <summary>An overflow holds SCL, and asks for its interrupt.</summary>
    public bool IsOverflowPending => Usioif && Usiwm == WireMode.TwoWireWithOverflowHold;

    public Time WakeAt => Time.Min(detectStartAt, holdHighSclAt);

    public Drives Pins => port.Bus.Drives;

    /// <summary>One write of the status register both loads the counter and clears the flags that hold SCL.</summary>
    public void WriteUsisr(int count, bool clearUsisif)
    {
        counter = count;
        Usioif = false;
        if (clearUsisif)
            Usisif = false;
    }

    public void Wake()
    {
        var now = port.Bus.Now;
        if (detectStartAt <= now)
        {
            detectStartAt = Time.Forever;
            if (Pins.Scl)
                Usisif = true;
        }

        if (holdHighSclAt <= now)
        {
            holdHighSclAt = Time.Forever;
            if (IsOverflowPending)
                port.Pull(Line.Scl, low: true);
        }
    }

    public void React(Drives before, Drives after)
    {
        var sdaFell = before.Sda && !after.Sda;
        if (sdaFell && after.Scl)
            detectStartAt = port.Bus.Now + DetectorDelay;
        if (before.Scl == after.Scl)
            return;

        if (after.Scl)
            Usidr = (byte)((Usidr << 1) | (after.Sda ? 1 : 0));
        CountEdge(isRise: after.Scl);
        UpdateOutputs();
    }

    /// <summary>Brings the pins up to date with the registers.</summary>
    public void UpdateOutputs()
    {
        var isSclLow = !Pins.Scl;
        if (isSclLow)
            outputLatch = (Usidr & TopBit) != 0;
        port.Pull(Line.Sda, low: IsSdaOutput && !outputLatch);
        port.Pull(Line.Scl, low: isSclLow && (Usisif || IsOverflowPending));
    }

    void CountEdge(bool isRise)
    {
        counter = (counter + 1) % CounterPeriod;
        if (counter != 0)
            return;

        Usioif = true;
        if (isRise && IsOverflowPending && avr.HoldsAtOnce)
            holdHighSclAt = port.Bus.Now + avr.TimeOf(SynchroniserCycles);
    }
}
