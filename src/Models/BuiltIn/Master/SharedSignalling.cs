namespace I2cConformance.Models;

/// <summary>The reference master's second layer, for a bus with other masters. It watches the lines wherever the plain one just waits.</summary>
internal class SharedSignalling(OpenDrainPins pins, Timing timing) : Signalling(pins, timing)
{
    static readonly Time Glance = Time.Ns(60),
        LongestWait = Time.Ms(25);

    /// <summary>A bus that has been still this long is free, even if its STOP was missed.</summary>
    static readonly Time Stillness = Time.Ms(1);

    public override bool Start()
    {
        HasLost = false;
        if (!AwaitFreeBus())
            return false;
        MakeStart();
        return true;
    }

    public override bool WriteBit(bool bit)
    {
        var seen = Clock(bit, isOwn: true);
        return seen is not null && !HasLost;
    }

    public override bool? ReadBit() => Clock(true, isOwn: false);

    public override void MakeStart()
    {
        Pins.Set(Line.Sda, high: false);
        EndHighPhase(Timing.StartHold);
    }

    protected virtual bool AwaitFreeBus()
    {
        var (deadline, freeAt, wasStopping) = (Pins.Now + LongestWait, Pins.Now + Timing.BusFree, false);
        for (; ; Pins.Wait(Glance))
        {
            var (now, sda, scl) = (Pins.Now, Pins.IsHigh(Line.Sda), Pins.IsHigh(Line.Scl));
            if (scl && sda && now >= freeAt)
                return true;
            if (now > deadline)
                return false;
            freeAt =
                !scl || !sda ? now + Stillness
                : wasStopping ? now + Timing.BusFree
                : freeAt;
            wasStopping = scl && !sda;
        }
    }

    /// <summary>The first master to end its high phase ends it for all.</summary>
    protected virtual void EndHighPhase(Time length)
    {
        for (var end = Pins.Now + length; Pins.IsHigh(Line.Scl) && Pins.Now < end; )
            Pins.Wait(Glance);
        Pins.Set(Line.Scl, high: false);
    }

    protected virtual bool Loses(bool sent, bool seen) => sent && !seen;

    bool? Clock(bool bit, bool isOwn)
    {
        LowPhase(bit);
        if (!HighPhase(Time.Zero))
            return null;
        var seen = Pins.IsHigh(Line.Sda);
        if (!(HasLost = isOwn && Loses(bit, seen)))
            EndHighPhase(Timing.High);
        return seen;
    }
}
