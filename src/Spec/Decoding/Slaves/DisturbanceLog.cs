namespace I2cConformance.Spec;

/// <summary>
/// Keeps the disturbances that a slave has met so far. It does not say that any of them caused a fault.
/// </summary>
/// <param name="noise">The trace's spikes and slow falls.</param>
internal sealed class DisturbanceLog(ValueList<Noise> noise)
{
    /// <summary>A shorter low phase is no test of an SMBus slave's time-out.</summary>
    public static readonly Time ShortestLongLow = Time.Ms(1);

    /// <summary>The latest low phase that was long, but too short for a time-out.</summary>
    Noise? longLow;

    Time lastStart;

    /// <summary>A repeated START or a cut message has come, and the slave has not answered its address since.</summary>
    bool isUnsettled;

    public void OnCondition(BusEdge condition, Time at, bool isIrregular)
    {
        isUnsettled |= isIrregular;
        if (condition == BusEdge.Start)
            lastStart = at;
    }

    public void OnLongLow(Time from, Time to) => longLow = new Noise(DisturbanceKind.LongLow, Line.Scl, from, to);

    /// <summary>
    /// A slave may give up after a real time-out, so an earlier long low phase shows nothing any more.
    /// </summary>
    public void OnTimeout() => longLow = null;

    /// <summary>The slave has acknowledged its address. Gives the irregular START that it got over, if any.</summary>
    public DisturbanceOutcome? Settle(Answer acknowledge)
    {
        var outcome = isUnsettled ? StartBefore(acknowledge) : null;
        isUnsettled = false;
        return outcome;
    }

    /// <summary>The spikes, the slow falls and the long low phase of a case that has ended at this place.</summary>
    public IEnumerable<DisturbanceOutcome> All(Place end)
    {
        foreach (var span in noise)
            yield return Outcome(span, end);
        if (longLow is { } low)
            yield return Outcome(low, end);
    }

    /// <summary>The latest disturbance of each kind that may bear on a turn or an answer.</summary>
    public IEnumerable<DisturbanceOutcome> Before(Element element)
    {
        if (longLow is { } low)
            yield return Outcome(low, element.Place);

        if (LatestBefore(element, DisturbanceKind.Spike) is { } spike)
            yield return Outcome(spike, element.Place);

        // Slow falls come with every clock, so it is the element that is marked.
        if (LatestBefore(element, DisturbanceKind.SlowFall) is { } fall)
            yield return Outcome(fall with { From = element.Span.From, To = element.Span.To }, element.Place);

        var isInAddressByte = element.Place is { Stage: not Stage.Idle, ByteIndex: 0 };
        if (isUnsettled && isInAddressByte)
            yield return StartBefore(element);
    }

    Noise? LatestBefore(Element element, DisturbanceKind kind) =>
        noise.Where(span => span.Kind == kind && span.From < element.Span.To).Cast<Noise?>().LastOrDefault();

    DisturbanceOutcome StartBefore(Element element) =>
        new(DisturbanceKind.Start, lastStart, element.Span.To) { Place = element.Place, By = Role.Slave };

    static DisturbanceOutcome Outcome(Noise span, Place place) =>
        new(span.Kind, span.From, span.To) { Place = place, By = Role.Slave };
}
