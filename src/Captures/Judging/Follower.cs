using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>Leads the decoder through the changes of two bare lines, and past the stretches where their levels are unknown.</summary>
/// <param name="resolution">How far a measured interval may be from the true one.</param>
/// <param name="hasRamps">The changes are edges of analog data.</param>
/// <param name="emit">Is given each element.</param>
/// <param name="history">Is given each sample.</param>
/// <param name="cache">Counts the clocks that need not be given out.</param>
internal sealed class Follower(
    Time resolution,
    bool hasRamps,
    Action<Element> emit,
    History? history = null,
    PulseCache? cache = null
)
{
    const ulong Scl = 1,
        Both = 3;

    /// <summary>Longer than the low phase of a clock that a capture may begin in.</summary>
    static readonly Time Unpowered = Time.Us(200);

    readonly Decoder decoder = new(BareLines(resolution), default, emit) { PulseCache = cache };
    bool isFollowing;
    Drives drives;
    Time lastChange;
    Time? lostInTransaction;

    /// <summary>How many transactions ran into unknown levels, and when the first did.</summary>
    public (long Count, Time First) Interrupted { get; private set; }

    /// <summary>Is told when a line rises after both were low for long, outside any transaction.</summary>
    public Action<Time>? PoweredUp { get; init; }

    public long StrayClocks => decoder.StrayClocks;

    public int Transactions => decoder.Transfer;

    public bool EndsInTransaction { get; private set; }

    public static Trace BareLines(Time resolution) =>
        new([new("bus", Role.Unknown)], [], Time.Zero) { Resolution = resolution };

    public void Follow(IEnumerable<Block<Change>> blocks)
    {
        foreach (var block in blocks)
            Take(block.Items);
        EndsInTransaction = decoder.InTransaction || lostInTransaction is not null;
        decoder.Flush(lastChange);
    }

    void Take(ReadOnlySpan<Change> changes)
    {
        foreach (ref readonly var change in changes)
            Take(change);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Take(in Change change)
    {
        if (isFollowing && decoder.InTransaction && (change.High | change.Low) == Both)
            Feed(SampleOf(change), change.Ramp);
        else
            TakeUnusual(change);
        lastChange = change.At;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Sample SampleOf(in Change change) =>
        new(change.At, new((byte)(change.Low & 1), (byte)(change.Low >> 1), 0, 0));

    void TakeUnusual(in Change change)
    {
        if (
            !decoder.InTransaction
            && isFollowing
            && drives is { Scl: false, Sda: false }
            && change.At - lastChange >= Unpowered
        )
            PoweredUp?.Invoke(change.At);
        if ((change.High | change.Low) != Both)
        {
            // While SCL is low, SDA may be anything.
            if (isFollowing && (change.Low & Scl) == 0)
                Lose(change.At);
            else if (isFollowing)
                Feed(new(change.At, drives.With(0, Line.Scl, Level.Low)), change.Ramp);
            return;
        }
        var sample = SampleOf(change);
        if (isFollowing)
            Feed(sample, change.Ramp);
        else
            Resume(sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Feed(Sample sample, in Ramp ramp)
    {
        drives = sample.Drives;
        history?.Add(sample, ramp);
        if (hasRamps)
            decoder.Feed(sample, ramp);
        else
            decoder.Feed(sample);
    }

    void Lose(Time at)
    {
        (isFollowing, lostInTransaction) = (false, decoder.InTransaction ? at : null);
        decoder.Flush(at);
        history?.Restart();
    }

    void Resume(Sample sample)
    {
        if (lostInTransaction is { } at)
            Interrupted = (Interrupted.Count + 1, Interrupted.Count > 0 ? Interrupted.First : at);
        (isFollowing, lostInTransaction, drives) = (true, null, sample.Drives);
        history?.Add(sample, new(sample.At, sample.At));
        decoder.SkipTo(sample);
    }
}
