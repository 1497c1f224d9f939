namespace I2cConformance.Models;

/// <summary>An AVR's CPU beside its USI. It runs one interrupt handler at a time, that of the START first.</summary>
internal sealed class UsiSlave : BusDevice
{
    readonly Bus bus;
    readonly Avr avr;
    readonly UsiHardware usi;
    readonly UsiFirmware firmware;
    IEnumerator<int>? handler;
    Time resumeAt = Time.Forever;
    Time? loopingSince;

    public UsiSlave(Port port, Avr avr, StartHandler start, IByteSlave application)
    {
        (bus, this.avr, usi) = (port.Bus, avr, new(port, avr));
        firmware = new(usi, avr, start, application);
    }

    public override Time WakeAt => Time.Min(usi.WakeAt, resumeAt);

    public override void React(Drives before, Drives after)
    {
        usi.React(before, after);

        // A polling loop sees the change on its next turn.
        if (loopingSince is { } since)
        {
            var turn = avr.Cycles(UsiFirmware.LoopCycles);
            (resumeAt, loopingSince) = (since + turn * ((bus.Now - since).Picoseconds / turn.Picoseconds + 1), null);
        }
        Dispatch();
    }

    public override void Wake()
    {
        usi.Wake();
        if (resumeAt <= bus.Now)
        {
            resumeAt = Time.Forever;
            if (!handler!.MoveNext())
                handler = null;
            else if (handler.Current == UsiFirmware.UntilPinsChange)
                loopingSince = bus.Now;
            else
                resumeAt = bus.Now + avr.Cycles(handler.Current);
            usi.Settle();
        }
        Dispatch();
    }

    void Dispatch()
    {
        if (handler is not null || !(usi.StartFlag || usi is { OverflowFlag: true, WatchesOverflow: true }))
            return;
        handler = (usi.StartFlag ? firmware.OnStart() : firmware.OnOverflow()).GetEnumerator();
        resumeAt = bus.Now + avr.Cycles(avr.Latency);
    }
}
