namespace I2cConformance.Models;

/// <summary>Stops a master that hangs, and gets one through long stretches.</summary>
internal sealed class MasterSupervisor(Bus bus, ScriptedSlave slave, Patience patience, Time callCost)
    : Supervisor(bus, patience, callCost)
{
    static readonly Time LongestSilence = Time.Seconds(60);
    static readonly Time LongestCase = Time.Seconds(86_400);

    Time waitBegan;

    /// <summary>Since when the master has done nothing but read the clock, which is how some make a delay.</summary>
    Time spinBegan;

    protected override Ending? Judge(CallCounts counts)
    {
        var stretchEnds = slave.StretchEnds;
        WaitCalls = Bus.LastSclEdge == waitBegan ? WaitCalls + counts.Made : 0;
        waitBegan = Bus.LastSclEdge;
        var silence = Silence;

        if ((stretchEnds == Time.Forever || !Patience.IsExact) && IsWatchingTheClock(counts))
            Hurry(silence, stretchEnds ?? Time.Forever);
        spinBegan =
            counts.ClockReads < CallCounts.PerReview || counts.Edges > 0 ? Bus.Now : Time.Max(spinBegan, CallBegan);
        if (Bus.Now - spinBegan > Time.Ms(1))
            Hurry(Bus.Now - spinBegan, Time.Forever);
        if (stretchEnds < Time.Forever)
        {
            if (!Patience.IsExact && WaitCalls > Patience.WaitCalls)
                slave.CutStretchShort();
            return null;
        }
        return WaitCalls > Patience.WaitCalls || silence > LongestSilence || Bus.Now > LongestCase
            ? new Ending.Hung(
                $"was still waiting {(Bus.Now - Time.Max(waitBegan, CallBegan)).Rounded(2)} after the clock last moved"
            )
            : null;
    }

    /// <summary>A loop that reads SCL and the clock in turn, and does nothing else, is checking a time-out.</summary>
    static bool IsWatchingTheClock(CallCounts counts) =>
        counts is { Delays: 0, Edges: 0, ClockReads: > 0 } && counts.ClockReads <= 2 * counts.PinReads + 2;
}
