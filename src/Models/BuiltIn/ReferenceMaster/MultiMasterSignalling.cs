namespace I2cConformance.Models;

/// <summary>
/// The reference master's second layer, for a bus with other masters. It watches the lines wherever the plain
/// <see cref="Signalling"/> just waits.
/// </summary>
internal class MultiMasterSignalling(OpenDrainPins pins, MasterTiming timing) : Signalling(pins, timing)
{
    static readonly Time PollInterval = Time.Ns(60);
    static readonly Time LongestWaitForBus = Time.Ms(25);

    /// <summary>A bus whose lines have both been high this long is free, even if its STOP was missed.</summary>
    static readonly Time IdleTime = Time.Ms(1);

    public override bool Start()
    {
        HasLost = false;
        var isFree = AwaitFreeBus();
        if (isFree)
            MakeStart();
        return isFree;
    }

    public override bool WriteBit(bool bit)
    {
        var seen = Clock(bit, isSending: true);
        return seen is not null && !HasLost;
    }

    public override bool? ReadBit() => Clock(sda: true, isSending: false);

    public override void MakeStart()
    {
        Pins.Set(Line.Sda, high: false);
        EndHighPhase(Timing.StartHold);
    }

    /// <summary>Waits until tBUF after another master's STOP. False if the bus stays busy.</summary>
    protected virtual bool AwaitFreeBus()
    {
        var deadline = Pins.Now + LongestWaitForBus;
        var freeAt = Pins.Now + Timing.BusFree;
        var wasSetUpForStop = false;
        while (true)
        {
            var now = Pins.Now;
            var sda = Pins.IsHigh(Line.Sda);
            var scl = Pins.IsHigh(Line.Scl);
            var areBothHigh = scl && sda;
            if (areBothHigh && now >= freeAt)
                return true;
            if (now > deadline)
                return false;

            if (!areBothHigh)
                freeAt = now + IdleTime;
            else if (wasSetUpForStop)
                freeAt = now + Timing.BusFree;
            wasSetUpForStop = scl && !sda;
            Pins.Wait(PollInterval);
        }
    }

    /// <summary>Clock synchronisation: the first master to end its high phase ends it for all.</summary>
    protected virtual void EndHighPhase(Time length)
    {
        var end = Pins.Now + length;
        while (Pins.IsHigh(Line.Scl) && Pins.Now < end)
            Pins.Wait(PollInterval);
        Pins.Set(Line.Scl, high: false);
    }

    /// <summary>Arbitration: a master that sends a 1 and sees a 0 has lost.</summary>
    protected virtual bool Loses(bool sent, bool seen) => sent && !seen;

    /// <summary>Makes one clock, and reads SDA as soon as SCL is high, since a rival may end that phase.</summary>
    bool? Clock(bool sda, bool isSending)
    {
        LowPhase(sda);
        var sclRose = HighPhase(Time.Zero);
        if (!sclRose)
            return null;

        var seen = Pins.IsHigh(Line.Sda);
        HasLost = isSending && Loses(sda, seen);
        if (!HasLost)
            EndHighPhase(Timing.High);
        return seen;
    }
}
