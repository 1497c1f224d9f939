namespace I2cConformance.Models;

/// <summary>Stops a master that hangs, and gets one through the scripted slave's long stretches.</summary>
internal sealed class MasterSupervisor(Bus bus, ScriptedSlave slave, Patience patience, Time callCost)
    : Supervisor(bus, patience, callCost)
{
    static readonly Time LongestSilence = Time.Seconds(60);
    static readonly Time LongestCase = Time.Seconds(24 * 60 * 60);
    static readonly Time BusyWaitBeforeSkipping = Time.Ms(1);

    /// <summary>The last edge of SCL as of the last review. A master's wait is counted from there.</summary>
    Time waitBegan;

    /// <summary>Since when the master has done nothing but read the clock, which is how some make a delay.</summary>
    Time busyWaitBegan;

    protected override Ending? ReviewWait(CallCounts counts)
    {
        var stretchEnds = slave.StretchEnds;
        var silence = Silence;
        WaitCalls = Bus.LastSclEdge == waitBegan ? WaitCalls + counts.Made : 0;
        waitBegan = Bus.LastSclEdge;

        var maySkip = stretchEnds == Time.Forever || !Patience.IsExact;
        if (maySkip && IsCheckingTimeout(counts))
            SkipAhead(silence, stretchEnds ?? Time.Forever);
        SkipBusyWait(counts);

        // A master may wait for as long as a stretch lasts, if the stretch is going to end.
        var isWaitingRightly = stretchEnds < Time.Forever;
        if (!isWaitingRightly)
            return HangAfter(silence);
        if (!Patience.IsExact && WaitCalls > Patience.WaitCalls)
            slave.CutStretchShort();
        return null;
    }

    /// <summary>A loop that reads SCL and the clock in turn, and does nothing else, is checking a time-out.</summary>
    static bool IsCheckingTimeout(CallCounts counts)
    {
        var onlyReads = counts is { Delays: 0, ClockEdges: 0, ClockReads: > 0 };

        // Such a loop reads the clock at most twice a turn, and a review may fall in the middle of a turn.
        return onlyReads && counts.ClockReads <= 2 * (counts.PinReads + 1);
    }

    void SkipBusyWait(CallCounts counts)
    {
        var onlyReadsClock = counts is { ClockReads: >= CallCounts.PerReview, ClockEdges: 0 };
        busyWaitBegan = onlyReadsClock ? Time.Max(busyWaitBegan, CallBegan) : Bus.Now;
        var waited = Bus.Now - busyWaitBegan;
        if (waited > BusyWaitBeforeSkipping)
            SkipAhead(waited, waitEnds: Time.Forever);
    }

    /// <summary>Null if the master has not yet waited for too long.</summary>
    Ending.Hung? HangAfter(Time silence)
    {
        var hasHung = WaitCalls > Patience.WaitCalls || silence > LongestSilence || Bus.Now > LongestCase;
        if (!hasHung)
            return null;
        var waited = RoughlySince(Time.Max(waitBegan, CallBegan));
        return new Ending.Hung($"was still waiting {waited} after the clock last moved");
    }
}
