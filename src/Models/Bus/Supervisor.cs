namespace I2cConformance.Models;

/// <summary>Looks in on a target's code every few pin calls, to stop it and to get it through long waits.</summary>
internal abstract class Supervisor(Bus bus, Patience patience, Time callCost)
{
    /// <summary>A byte takes about 40 changes. This leaves room for a few retries.</summary>
    const int ChangesPerByte = 200;

    long edges,
        longestWait,
        allowedChanges = patience.Changes;
    int firstSample,
        mostChanges;

    public long Calls { get; private set; }

    /// <summary>Set once the target has been stopped. It stays set, in case the target catches the exception.</summary>
    public Ending? Ending { get; private set; }

    public Effort Effort => new(Calls, longestWait, mostChanges) { Edges = edges };

    protected Bus Bus => bus;

    protected Patience Patience => patience;

    /// <summary>The calls of the wait that is under way.</summary>
    protected long WaitCalls { get; set; }

    protected Time CallBegan { get; private set; }

    protected Time Silence => bus.Now - Time.Max(bus.Samples[^1].At, CallBegan);

    public void BeginCall(int bytes) =>
        (CallBegan, firstSample, WaitCalls, allowedChanges) = (
            bus.Now,
            bus.Samples.Length,
            0,
            patience.Changes + (long)ChangesPerByte * bytes
        );

    public Ending? Review(CallCounts counts)
    {
        if (Ending is not null)
            return Ending;
        (Calls, edges) = (Calls + counts.Made, edges + counts.Edges);
        mostChanges = Math.Max(mostChanges, bus.Samples.Length - firstSample);
        Ending = Judge(counts);
        longestWait = Math.Max(longestWait, WaitCalls);
        if (bus.Samples.Length - firstSample > allowedChanges)
        {
            Ending = new Ending.Hung($"was still moving the lines after {(bus.Now - CallBegan).Rounded(2)}");
            bus.Truncate(firstSample + (int)Math.Min(allowedChanges, 2_000));
        }
        return Ending;
    }

    /// <summary>Null lets the target go on.</summary>
    protected abstract Ending? Judge(CallCounts counts);

    /// <summary>
    /// Skips a small share of the time waited so far, so that a wait of any length takes few calls. It stops short of
    /// the end, so that a target whose time-out falls just before the end still sees it.
    /// </summary>
    protected void Hurry(Time waited, Time waitEnds)
    {
        var latest = Time.Min(waitEnds, bus.NextEvent) - callCost * (2 * CallCounts.PerReview);
        if (waited > Time.Us(100) && latest > bus.Now)
            bus.AdvanceTo(Time.Min(bus.Now + Time.Ns(waited.Nanoseconds / 128), latest));
    }
}
