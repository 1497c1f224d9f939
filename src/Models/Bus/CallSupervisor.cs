namespace I2cConformance.Models;

/// <summary>Stops a call that does not return, where nothing says what it may be waiting for.</summary>
internal class CallSupervisor(Bus bus, Patience patience, Time callCost) : Supervisor(bus, patience, callCost)
{
    Time lastLook;

    protected override Ending? Judge(CallCounts counts)
    {
        var silence = Silence;
        if (silence > Time.Ms(2) && counts.Edges == 0)
            Hurry(silence, Time.Forever);
        WaitCalls = Bus.Samples[^1].At > lastLook ? 0 : WaitCalls + counts.Made;
        lastLook = Bus.Now;
        return WaitCalls > Patience.WaitCalls || silence > GeneratedMaster.LongestStretch
            ? new Ending.Hung($"was still inside one call after {(Bus.Now - CallBegan).Rounded(2)}")
            : null;
    }
}
