namespace I2cConformance.Models;

/// <summary>Looks in on a running master every few calls, to stop one that hangs and to get it through long stretches.</summary>
internal sealed class Supervisor(Bus bus, ScriptedSlave slave, Patience patience, Time callCost)
{
    static readonly Time LongestSilence = Time.Seconds(60);
    static readonly Time LongestCase = Time.Seconds(86_400);

    /// <summary>A byte takes about 40 changes. This leaves room for a few retries.</summary>
    const int ChangesPerByte = 200;

    long waitCalls, longestWait;
    int firstSample, allowedChanges, mostChanges;
    Time waitBegan, callBegan;

    /// <summary>Since when the master has done nothing but read the clock, which is how some make a delay.</summary>
    Time spinBegan;

    public long Calls { get; private set; }

    /// <summary>Set once the master has been stopped. It stays set, in case the master catches the exception.</summary>
    public Ending.Hung? Hang { get; private set; }

    public Effort Effort => new(Calls, longestWait, mostChanges);

    public void BeginCall(int bytes) =>
        (callBegan, spinBegan, firstSample, waitCalls, allowedChanges) = (bus.Now, bus.Now, bus.Samples.Length, 0, patience.Changes + ChangesPerByte * bytes);

    public Ending.Hung? Review(CallCounts counts)
    {
        if (Hang is not null)
            return Hang;
        Calls += CallCounts.PerReview;
        var stretchEnds = slave.StretchEnds;
        waitCalls = bus.LastSclEdge == waitBegan ? waitCalls + CallCounts.PerReview : 0;
        waitBegan = bus.LastSclEdge;
        longestWait = Math.Max(longestWait, waitCalls);
        mostChanges = Math.Max(mostChanges, bus.Samples.Length - firstSample);
        var silence = bus.Now - Time.Max(bus.Samples[^1].At, callBegan);

        if ((stretchEnds == Time.Forever || !patience.IsExact) && IsWatchingTheClock(counts))
            Hurry(silence, stretchEnds ?? Time.Forever);
        if (counts.ClockReads < CallCounts.PerReview)
            spinBegan = bus.Now;
        else if (bus.Now - spinBegan > Time.Ms(1))
            Hurry(bus.Now - spinBegan, Time.Forever);
        if (stretchEnds < Time.Forever)
        {
            if (!patience.IsExact && waitCalls > patience.WaitCalls)
                slave.CutStretchShort();
        }
        else if (waitCalls > patience.WaitCalls || silence > LongestSilence || bus.Now > LongestCase)
            Hang = new($"was still waiting {(bus.Now - Time.Max(waitBegan, callBegan)).Rounded(2)} after the clock last moved");
        if (bus.Samples.Length - firstSample > allowedChanges)
        {
            Hang = new($"was still moving the lines after {(bus.Now - callBegan).Rounded(2)}");
            bus.Truncate(firstSample + Math.Min(allowedChanges, 2_000));
        }
        return Hang;
    }

    /// <summary>A loop that reads SCL and the clock in turn, and does nothing else, is checking a time-out.</summary>
    static bool IsWatchingTheClock(CallCounts counts) => counts is { Delays: 0, ClockReads: > 0 } && counts.ClockReads <= 2 * counts.PinReads + 2;

    /// <summary>
    /// Skips a small share of the time waited so far, so that a wait of any length takes few calls. It stops short of
    /// the end, so that a master whose time-out falls just before the end still sees it.
    /// </summary>
    void Hurry(Time waited, Time stretchEnds)
    {
        var latest = Time.Min(stretchEnds, bus.NextEvent) - callCost * (2 * CallCounts.PerReview);
        if (waited > Time.Us(100) && latest > bus.Now)
            bus.AdvanceTo(Time.Min(bus.Now + Time.Ns(waited.Nanoseconds / 128), latest));
    }
}
