namespace I2cConformance.Models;

/// <summary>
/// An AVR as a slave: a CPU that runs <see cref="UsiFirmware"/> on <see cref="UsiHardware"/>. It runs one interrupt
/// handler at a time, and that of the START has priority.
/// </summary>
internal sealed class UsiSlave : BusDevice
{
    /// <summary>One turn of a loop that polls the pins.</summary>
    const int PollCycles = 4;

    readonly Bus bus;
    readonly Avr avr;
    readonly UsiHardware usi;
    readonly UsiFirmware firmware;

    CpuState cpu = CpuState.Idle;
    IEnumerator<CpuWait>? handler;
    Time resumeAt = Time.Forever;
    Time pollingSince;

    public UsiSlave(SlavePort port, Avr avr, StartHandler startHandler, IByteSlave application)
    {
        bus = port.Bus;
        this.avr = avr;
        usi = new UsiHardware(port, avr);
        firmware = new UsiFirmware(usi, avr, startHandler, application);
    }

    enum CpuState
    {
        /// <summary>No handler is running.</summary>
        Idle,

        /// <summary>A handler is running, and makes its next access at <see cref="resumeAt"/>.</summary>
        Executing,

        /// <summary>A handler has been in a loop since <see cref="pollingSince"/>, until a pin changes.</summary>
        Polling,
    }

    public override Time WakeAt => Time.Min(usi.WakeAt, resumeAt);

    public override void React(Drives before, Drives after)
    {
        usi.React(before, after);
        if (cpu == CpuState.Polling)
            ExecuteUntil(NextPoll());
        TakeInterrupt();
    }

    public override void Wake()
    {
        usi.Wake();
        if (resumeAt <= bus.Now)
        {
            ResumeHandler();
            usi.UpdateOutputs();
        }

        TakeInterrupt();
    }

    /// <summary>When the polling loop next reads the pins.</summary>
    Time NextPoll()
    {
        var turn = avr.TimeOf(PollCycles);
        var turnsDone = (bus.Now - pollingSince).Picoseconds / turn.Picoseconds;
        return pollingSince + turn * (turnsDone + 1);
    }

    /// <summary>Runs the handler as far as its next wait.</summary>
    void ResumeHandler()
    {
        resumeAt = Time.Forever;
        var hasReturned = !handler!.MoveNext();
        if (hasReturned)
        {
            cpu = CpuState.Idle;
        }
        else if (handler.Current.Cycles is { } cycles)
        {
            ExecuteUntil(bus.Now + avr.TimeOf(cycles));
        }
        else
        {
            cpu = CpuState.Polling;
            pollingSince = bus.Now;
        }
    }

    void TakeInterrupt()
    {
        if (cpu != CpuState.Idle)
            return;
        if (usi.Usisif)
            EnterHandler(firmware.OnStart());
        else if (usi.IsOverflowPending)
            EnterHandler(firmware.OnOverflow());
    }

    void EnterHandler(IEnumerable<CpuWait> waits)
    {
        handler = waits.GetEnumerator();
        ExecuteUntil(bus.Now + avr.TimeOf(avr.Latency));
    }

    void ExecuteUntil(Time time)
    {
        cpu = CpuState.Executing;
        resumeAt = time;
    }
}
