namespace I2cConformance.Captures;

/// <summary>
/// Keeps from the rules the edges of a supply that comes or goes, which look like messages of less than a byte. So it
/// holds each message back until that has a byte.
/// </summary>
internal sealed class SupplyNoise(Action<Element> judge)
{
    /// <summary>How long the lines may chatter after they begin to rise, and how long low lines must be still to be unpowered.</summary>
    static readonly Time Settling = Time.Ms(1),
        Outage = Time.Ms(50);

    readonly List<Element> held = [];
    Time? settledAt,
        usualHold;
    int pulses;

    public (long Count, Time First) Ignored { get; private set; }

    /// <summary>Both lines have been low for long, outside any transaction, and now one rises.</summary>
    public void PowerUp(Time at) => settledAt = at + Settling;

    public void Take(Element element)
    {
        if (held.Count == 0 && element is not (Start or Segment { Bytes.Count: 0 }))
        {
            judge(element);
            return;
        }
        held.Add(element);
        if (element is Segment segment && IsNoise(segment))
            Excuse(segment);
        else if (element is Segment)
            held.ForEach(judge);
        else if (element is Pulse && ++pulses == 9)
        {
            (settledAt, usualHold) = (null, ((Start)held[0]).Hold.Length);
            held.ForEach(judge);
        }
        else
            return;
        held.Clear();
        pulses = 0;
    }

    void Excuse(Segment segment)
    {
        if (segment.IsVoid)
            judge(segment with { MayBeSupply = true });
        else
            Ignored = (Ignored.Count + 1, Ignored.Count > 0 ? Ignored.First : segment.Began);
    }

    /// <summary>A START that is held as long as the one before is the master's own, whatever follows.</summary>
    bool IsNoise(Segment segment)
    {
        var isOutage = pulses == 0 && segment.Ended - segment.Began >= Outage;
        var isOwn =
            held[0] is Start { Hold.Length: var hold } && hold * 4 >= usualHold * 3 && hold * 3 <= usualHold * 4;
        var isNoise = !isOwn && (isOutage || segment.Began < settledAt);
        if (isOutage && isNoise)
            PowerUp(segment.Ended);
        return isNoise;
    }
}
