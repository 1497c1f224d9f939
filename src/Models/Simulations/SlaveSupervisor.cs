namespace I2cConformance.Models;

/// <summary>Gets a slave's code through the master's pauses, and out of its loop when the script is over.</summary>
internal sealed class SlaveSupervisor(Bus bus, Patience patience, Time callCost)
    : CallSupervisor(bus, patience, callCost)
{
    /// <summary>
    /// How long the lines must be still before a search skips time. It is longer than any filter or hold time that a
    /// slave may count out in reads.
    /// </summary>
    static readonly Time SearchSilence = Pace.InternalHold * 2;

    /// <summary>The same while a finding is being confirmed.</summary>
    static readonly Time ExactSilence = Time.Ms(2);

    /// <summary>The same for an HDL design in a search.</summary>
    static readonly Time ClockedSilence = Time.Ms(50);

    /// <summary>Null while the slave is in a call that must return: its reset, or a byte event.</summary>
    GeneratedMaster? master;

    /// <summary>Lets the slave's code run for as long as this master plays its script.</summary>
    /// <param name="scriptMaster">The master, which has just been started.</param>
    /// <param name="bytes">How many bytes the script puts on the wire.</param>
    public void BeginScript(GeneratedMaster scriptMaster, int bytes)
    {
        master = scriptMaster;
        BeginCall(bytes);
    }

    protected override Ending? ReviewWait(CallCounts counts)
    {
        if (master is null)
            return base.ReviewWait(counts);
        if (master.Ending is not null)
            return master.Ending;

        var silence = Silence;
        if (silence < SilenceBeforeSkipping(counts))
            return null;
        if (IsWaitingForMaster(counts))
            SkipToNextChange(master);
        else
            SkipAhead(silence, waitEnds: Time.Forever);
        return null;
    }

    /// <summary>An HDL design misses the clock cycles that are skipped, so it is left alone for longer.</summary>
    Time SilenceBeforeSkipping(CallCounts counts)
    {
        var isClocked = counts.ClockEdges > 0;
        if (isClocked)
            return Patience.IsExact ? Time.Forever : ClockedSilence;
        return Patience.IsExact ? ExactSilence : SearchSilence;
    }

    /// <summary>A loop that only reads the pins, and is not stretching, has nothing to do until a line moves.</summary>
    bool IsWaitingForMaster(CallCounts counts)
    {
        var onlyReadsPins = counts is { Delays: 0, ClockReads: 0, ClockEdges: 0 };
        return onlyReadsPins && Bus.Drives.Of(Simulation.SlaveIndex, Line.Scl) != Level.Low;
    }

    void SkipToNextChange(GeneratedMaster playing)
    {
        var before = Bus.Drives;
        while (Bus.Drives == before && playing.Ending is null)
            Bus.AdvanceTo(Bus.NextEvent);
    }
}
