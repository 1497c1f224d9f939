namespace I2cConformance.Models;

/// <summary>
/// Supervises a call with no knowledge of what it may be waiting for. It has hung if the lines stay still for too long.
/// </summary>
internal class CallSupervisor(Bus bus, Patience patience, Time callCost) : Supervisor(bus, patience, callCost)
{
    static readonly Time SilenceBeforeSkipping = Time.Ms(2);

    Time lastReview;

    protected override Ending? ReviewWait(CallCounts counts)
    {
        var silence = Silence;

        // An HDL design would miss the clock cycles that were skipped.
        if (silence > SilenceBeforeSkipping && counts.ClockEdges == 0)
            SkipAhead(silence, waitEnds: Time.Forever);

        var haveLinesMoved = LastChange > lastReview;
        WaitCalls = haveLinesMoved ? 0 : WaitCalls + counts.Made;
        lastReview = Bus.Now;

        var hasHung = WaitCalls > Patience.WaitCalls || silence > GeneratedMaster.LongestStretch;
        return hasHung ? new Ending.Hung($"was still inside one call after {RoughlySince(CallBegan)}") : null;
    }
}
