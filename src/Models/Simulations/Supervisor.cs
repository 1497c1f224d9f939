namespace I2cConformance.Models;

/// <summary>
/// Reviews a target's code every few pin calls. It stops code that has hung, and skips simulated time so that a long
/// wait takes few calls.
/// </summary>
internal abstract class Supervisor(Bus bus, Patience patience, Time callCost)
{
    /// <summary>A byte takes about 40 changes of the lines. This leaves room for a few retries.</summary>
    const int ChangesPerByte = 200;

    /// <summary>How many changes the trace keeps of a call that never stops moving the lines.</summary>
    const int RunawayChangesKept = 2_000;

    /// <summary>Each skip is the time waited so far, divided by this.</summary>
    const int SkipDivisor = 128;

    static readonly Time ShortestSkippedWait = Time.Us(100);

    long clockEdges;
    long mostWaitCalls;
    int mostChanges;

    int samplesBeforeCall;
    long allowedChanges = patience.Changes;

    /// <summary>The pin, delay and clock calls of the whole case, up to the last review.</summary>
    public long Calls { get; private set; }

    /// <summary>Set once the target has been stopped. It stays set, in case the target catches the exception.</summary>
    public Ending? Ending { get; private set; }

    public Effort Effort => new(Calls, mostWaitCalls, mostChanges) { ClockEdges = clockEdges };

    protected Bus Bus => bus;

    protected Patience Patience => patience;

    /// <summary>The pin, delay and clock calls of the wait that is under way.</summary>
    protected long WaitCalls { get; set; }

    /// <summary>When the suite's present call into the target began.</summary>
    protected Time CallBegan { get; private set; }

    protected Time LastChange => bus.Samples[^1].At;

    /// <summary>How long the lines have been still during the present call.</summary>
    protected Time Silence => bus.Now - Time.Max(LastChange, CallBegan);

    int ChangesInCall => bus.Samples.Length - samplesBeforeCall;

    /// <summary>To be called before each call into the target.</summary>
    /// <param name="bytes">How many bytes the call is to put on the wire, addresses included.</param>
    public void BeginCall(int bytes)
    {
        CallBegan = bus.Now;
        WaitCalls = 0;
        samplesBeforeCall = bus.Samples.Length;
        allowedChanges = patience.Changes + ((long)ChangesPerByte * bytes);
    }

    /// <summary>Takes in the target's latest calls, and may let time pass.</summary>
    /// <returns>Why the target must stop, or null if it may go on.</returns>
    public Ending? Review(CallCounts counts)
    {
        if (Ending is not null)
            return Ending;

        Calls += counts.Made;
        clockEdges += counts.ClockEdges;
        mostChanges = Math.Max(mostChanges, ChangesInCall);
        Ending = ReviewWait(counts);
        mostWaitCalls = Math.Max(mostWaitCalls, WaitCalls);
        if (ChangesInCall > allowedChanges)
            StopRunaway();
        return Ending;
    }

    /// <summary>Decides what to do about a target that may be waiting for something.</summary>
    /// <returns>Why the target must stop, or null if it may go on.</returns>
    protected abstract Ending? ReviewWait(CallCounts counts);

    /// <summary>
    /// Skips a small share of the time waited so far, so that a wait of any length takes few calls. It stops short of
    /// the wait's end, so that a target whose time-out falls just before the end still sees it.
    /// </summary>
    protected void SkipAhead(Time waited, Time waitEnds)
    {
        var twoReviews = callCost * (2 * CallCounts.PerReview);
        var latest = Time.Min(waitEnds, bus.NextEvent) - twoReviews;
        if (waited <= ShortestSkippedWait || latest <= bus.Now)
            return;
        var skip = Time.Ns(waited.Nanoseconds / SkipDivisor);
        bus.AdvanceTo(Time.Min(bus.Now + skip, latest));
    }

    /// <summary>The time since an instant, rounded for a message.</summary>
    protected Time RoughlySince(Time instant) => (bus.Now - instant).Rounded(2);

    void StopRunaway()
    {
        Ending = new Ending.Hung($"was still moving the lines after {RoughlySince(CallBegan)}");
        bus.Truncate(samplesBeforeCall + (int)Math.Min(allowedChanges, RunawayChangesKept));
    }
}
