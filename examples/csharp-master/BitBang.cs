using I2cConformance.Models;
using I2cConformance.Spec;

namespace CSharpMaster;

/// <summary>A Standard-mode master that takes byte commands.</summary>
public sealed class BitBang(Pins pins) : IByteMaster
{
    static readonly Time Phase = Time.Us(5),
        Hold = Time.Ns(300),
        Timeout = Time.Ms(25);

    bool timedOut;

    public Status Start()
    {
        timedOut = false;
        if (!Await(Line.Scl) || !Await(Line.Sda))
            return Status.Timeout;
        pins.Delay(Phase);
        return StartCondition();
    }

    public Status RepeatedStart() => ClockUp(sda: true) ? StartCondition() : Status.Timeout;

    public Status Write(byte value) =>
        Exchange(value << 1 | 1) switch
        {
            null => Status.Timeout,
            var seen => (seen & 1) == 0 ? Status.Ok : Status.Nack,
        };

    public Status Read(bool acknowledge, out byte value)
    {
        var seen = Exchange(acknowledge ? 0x1FE : 0x1FF);
        value = (byte)(seen >> 1 ?? 0);
        return seen is null ? Status.Timeout : Status.Ok;
    }

    public Status Stop()
    {
        if (timedOut || !ClockUp(sda: false))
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

    /// <summary>Sends nine bits, and gives the nine that were on the wire.</summary>
    int? Exchange(int bits)
    {
        var seen = 0;
        for (var mask = 0x100; mask != 0; mask >>= 1)
        {
            if (!ClockUp(sda: (bits & mask) != 0))
                return null;
            seen |= pins.Read(Line.Sda) ? mask : 0;
            pins.Drive(Line.Scl, Level.Low);
        }
        return seen;
    }

    bool ClockUp(bool sda)
    {
        pins.Delay(Hold);
        pins.Drive(Line.Sda, sda ? Level.Released : Level.Low);
        pins.Delay(Phase - Hold);
        pins.Drive(Line.Scl, Level.Released);
        if (!Await(Line.Scl))
            return false;
        pins.Delay(Phase);
        return true;
    }

    bool Await(Line line)
    {
        var deadline = pins.Now() + Timeout;
        while (!pins.Read(line))
            if (pins.Now() > deadline)
            {
                timedOut = true;
                pins.Drive(Line.Sda, Level.Released);
                return false;
            }
        return true;
    }
}
