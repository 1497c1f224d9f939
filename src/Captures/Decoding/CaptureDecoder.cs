using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// Feeds the changes of SCL and SDA to a <see cref="Decoder"/>, and takes it past the places where their levels are
/// unknown. This is a hot loop, so the usual change, inside a transaction, has a short path of its own.
/// </summary>
/// <param name="resolution">How far a measured interval may be from the true one.</param>
/// <param name="hasRamps">The changes are edges of analog data.</param>
/// <param name="emit">Is given each element.</param>
/// <param name="history">Is given each sample.</param>
/// <param name="cache">Counts the clocks that need not be given out.</param>
/// <param name="onPowerUp">Is told when a line rises after both were low for long, outside any transaction.</param>
internal sealed class CaptureDecoder(
    Time resolution,
    bool hasRamps,
    Action<Element> emit,
    SampleHistory? history = null,
    PulseCache? cache = null,
    Action<Time>? onPowerUp = null
)
{
    /// <summary>A capture does not show who drove a line, so all is put down to one device, the bus.</summary>
    const int BusDevice = 0;

    /// <summary>Lines that are low for this long have no supply. It is longer than the low phase of a clock.</summary>
    static readonly Time UnpoweredTime = Time.Us(200);

    readonly Decoder decoder = new(EmptyTrace(resolution), default, emit) { PulseCache = cache };

    /// <summary>The decoder knows the present levels. It does not at first, nor after one was unknown.</summary>
    bool isInStep;

    Drives drives;
    Time lastChangeAt;

    /// <summary>When the decoder fell out of step, if that was in a transaction and it is not yet back.</summary>
    Time? interruptedAt;

    Occurrences interrupted;

    /// <summary>A trace of two bare lines, with no samples yet.</summary>
    public static Trace EmptyTrace(Time resolution) =>
        new([new Device("bus", Role.Unknown)], Samples: [], End: Time.Zero) { Resolution = resolution };

    /// <summary>A decoder that gives out only messages, and no smaller elements.</summary>
    public static CaptureDecoder OfMessages(Time resolution, bool hasRamps, Action<Segment> take) =>
        new(resolution, hasRamps, element =>
        {
            if (element is Segment segment)
                take(segment);
        });

    public DecodingSummary Decode(IEnumerable<Block<LevelChange>> blocks)
    {
        foreach (var block in blocks)
            Take(block.Items);
        var endsInTransaction = decoder.InTransaction || interruptedAt is not null;
        decoder.Flush(lastChangeAt);
        return new(decoder.Transfer, decoder.StrayClocks, interrupted, endsInTransaction);
    }

    void Take(ReadOnlySpan<LevelChange> changes)
    {
        foreach (ref readonly var change in changes)
        {
            if (isInStep && decoder.InTransaction && change.Levels.Known == LineMask.Both)
                Feed(SampleOf(change), change.Ramp);
            else
                TakeUnusual(change);
            lastChangeAt = change.At;
        }
    }

    void TakeUnusual(in LevelChange change)
    {
        if (WasUnpoweredUntil(change.At))
            onPowerUp?.Invoke(change.At);
        if (change.Levels.Known != LineMask.Both)
            TakeUnknownLevel(change);
        else if (isInStep)
            Feed(SampleOf(change), change.Ramp);
        else
            GetInStep(SampleOf(change));
    }

    bool WasUnpoweredUntil(Time at)
    {
        var areBothLow = isInStep && drives is { Scl: false, Sda: false };
        return areBothLow && !decoder.InTransaction && at - lastChangeAt >= UnpoweredTime;
    }

    void TakeUnknownLevel(in LevelChange change)
    {
        if (!isInStep)
            return;

        // While SCL is low, SDA may be anything.
        var isSclLow = (change.Levels.Low & LineMask.Scl) != 0;
        if (isSclLow)
            Feed(new Sample(change.At, drives.With(BusDevice, Line.Scl, Level.Low)), change.Ramp);
        else
            FallOutOfStep(change.At);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Sample SampleOf(in LevelChange change)
    {
        var sclLow = (byte)(change.Levels.Low & LineMask.Scl);
        var sdaLow = (byte)((change.Levels.Low & LineMask.Sda) >> 1);
        return new(change.At, new Drives(sclLow, sdaLow, sclHigh: 0, sdaHigh: 0));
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

    void FallOutOfStep(Time at)
    {
        isInStep = false;
        interruptedAt = decoder.InTransaction ? at : null;
        decoder.Flush(at);
        history?.Restart();
    }

    void GetInStep(Sample sample)
    {
        if (interruptedAt is { } at)
            interrupted = interrupted.Plus(at);
        interruptedAt = null;
        isInStep = true;
        drives = sample.Drives;
        history?.Add(sample, new Ramp(sample.At, sample.At));
        decoder.SkipTo(sample);
    }
}
