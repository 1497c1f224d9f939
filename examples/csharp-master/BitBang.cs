using I2cConformance.Models;
using I2cConformance.Spec;

namespace CSharpMaster;

/// <summary>A Standard-mode master that takes byte commands.</summary>
public sealed class BitBang(Pins pins) : IByteMaster
{
    // A byte takes nine clocks: eight for its data, and the last for its acknowledge, where 0 means yes.
    const int DataBits = 0b1111_1111_0;
    const int AcknowledgeBit = 0b0000_0000_1;

    static readonly Time Phase = Time.Us(5);
    static readonly Time Hold = Time.Ns(300);
    static readonly Time Timeout = Time.Ms(25);

    // After a time-out the slave may still hold SCL, so no STOP is tried.
    bool timedOut;

    public Status Start()
    {
        timedOut = false;
        var isBusFree = WaitForHigh(Line.Scl) && WaitForHigh(Line.Sda);
        if (!isBusFree)
            return Status.Timeout;
        pins.Delay(Phase);
        return StartCondition();
    }

    public Status RepeatedStart()
    {
        var hasRisen = RaiseClock(sda: true);
        return hasRisen ? StartCondition() : Status.Timeout;
    }

    public Status Write(byte value)
    {
        var seen = Exchange((value << 1) | AcknowledgeBit);
        if (seen is null)
            return Status.Timeout;
        return (seen & AcknowledgeBit) == 0 ? Status.Ok : Status.Nack;
    }

    public Status Read(bool acknowledge, out byte value)
    {
        var seen = Exchange(acknowledge ? DataBits : DataBits | AcknowledgeBit);
        value = (byte)((seen ?? 0) >> 1);
        return seen is null ? Status.Timeout : Status.Ok;
    }

    public Status Stop()
    {
        if (timedOut)
            return Status.Timeout;
        var hasRisen = RaiseClock(sda: false);
        if (!hasRisen)
            return Status.Timeout;
        pins.Drive(Line.Sda, Level.Released);
        return Status.Ok;
    }

    Status StartCondition()
    {
        pins.Drive(Line.Sda, Level.Low);
        pins.Delay(Phase);
        pins.Drive(Line.Scl, Level.Low);
        return Status.Ok;
    }

    /// <summary>
    /// Sends nine bits, and gives the nine that were on the wire, or null after a time-out. A 1 leaves SDA to the
    /// slave, so this serves for reading too.
    /// </summary>
    int? Exchange(int bits)
    {
        var seen = 0;
        for (var mask = 0x100; mask != 0; mask >>= 1)
        {
            var hasRisen = RaiseClock(sda: (bits & mask) != 0);
            if (!hasRisen)
                return null;
            if (pins.Read(Line.Sda))
                seen |= mask;
            pins.Drive(Line.Scl, Level.Low);
        }
        return seen;
    }

    /// <summary>A low phase with SDA at this level, then a high phase counted from when SCL really rises.</summary>
    bool RaiseClock(bool sda)
    {
        pins.Delay(Hold);
        pins.Drive(Line.Sda, sda ? Level.Released : Level.Low);
        pins.Delay(Phase - Hold);
        pins.Drive(Line.Scl, Level.Released);
        var hasRisen = WaitForHigh(Line.Scl);
        if (hasRisen)
            pins.Delay(Phase);
        return hasRisen;
    }

    /// <summary>On a time-out it lets go of the bus, and gives false.</summary>
    bool WaitForHigh(Line line)
    {
        var deadline = pins.Now() + Timeout;
        while (!pins.Read(line))
        {
            if (pins.Now() > deadline)
            {
                timedOut = true;
                pins.Drive(Line.Sda, Level.Released);
                return false;
            }
        }
        return true;
    }
}
