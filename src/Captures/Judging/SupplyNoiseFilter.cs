namespace I2cConformance.Captures;

/// <summary>
/// When the supply comes or goes, the lines make edges that look like messages of less than a byte. This keeps those
/// from the rules, by holding back the elements of each message until it has a byte or ends.
/// </summary>
/// <param name="judge">Is given the elements that are not noise.</param>
internal sealed class SupplyNoiseFilter(Action<Element> judge)
{
    /// <summary>How long the lines may chatter after they begin to rise.</summary>
    static readonly Time SettlingTime = Time.Ms(1);

    /// <summary>A START that has no clock for this long is the supply going away.</summary>
    static readonly Time OutageTime = Time.Ms(50);

    readonly List<Element> held = [];
    int heldClocks;

    /// <summary>Until when the lines may chatter. Null once a byte has shown that the bus works.</summary>
    Time? settledAt;

    /// <summary>The START hold of the last message that had a byte.</summary>
    Time? usualStartHold;

    /// <summary>The STARTs that were kept from the rules.</summary>
    public Occurrences Ignored { get; private set; }

    /// <summary>Both lines have been low for long, outside any transaction, and now one rises.</summary>
    public void OnPowerUp(Time at) => settledAt = at + SettlingTime;

    public void Take(Element element)
    {
        var mayBeNoise = held.Count > 0 || element is Start or Segment { Bytes.Count: 0 };
        if (!mayBeNoise)
        {
            judge(element);
            return;
        }
        held.Add(element);
        if (element is Segment segment)
            EndShortMessage(segment);
        else if (element is Pulse)
            CountClock();
    }

    void CountClock()
    {
        heldClocks++;
        if (heldClocks < ByteClocks.Count)
            return;
        settledAt = null;
        usualStartHold = ((Start)held[0]).Hold.Length;
        held.ForEach(judge);
        ForgetHeld();
    }

    void EndShortMessage(Segment segment)
    {
        var isOutage = heldClocks == 0 && segment.Ended - segment.Began >= OutageTime;
        var isWhileSettling = segment.Began < settledAt;
        if ((isOutage || isWhileSettling) && !HasUsualStartHold())
            Excuse(segment, isOutage);
        else
            held.ForEach(judge);
        ForgetHeld();
    }

    /// <summary>A START that is held about as long as the one before is the master's own, whatever follows.</summary>
    bool HasUsualStartHold()
    {
        if (held[0] is not Start start || usualStartHold is not { } usual)
            return false;

        // Neither is less than three quarters of the other.
        var hold = start.Hold.Length;
        return hold * 4 >= usual * 3 && usual * 4 >= hold * 3;
    }

    /// <summary>A void message still goes to the rules, marked so that they can make a warning of it.</summary>
    void Excuse(Segment segment, bool isOutage)
    {
        if (isOutage)
            OnPowerUp(segment.Ended);
        if (segment.IsVoid)
            judge(segment with { MayBeSupply = true });
        else
            Ignored = Ignored.Plus(segment.Began);
    }

    void ForgetHeld()
    {
        held.Clear();
        heldClocks = 0;
    }
}
