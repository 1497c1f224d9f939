namespace I2cConformance.Captures;

/// <summary>
/// Infers the speed mode from the clock: the slowest mode that allows the fastest whole message. A message's speed is
/// that of most of its bytes, and a byte's that of most of its clocks, so a few fast clocks do not excuse themselves.
/// Every byte of a capture passes through here, so it counts in arrays, which are indexed by mode.
/// </summary>
internal sealed class SpeedSurvey
{
    /// <summary>
    /// Standard-mode, Fast-mode and Fast-mode Plus. A high-speed message is known by its master code.
    /// </summary>
    const int ModeCount = 3;

    /// <summary>The shortest period of each mode but the fastest, which takes whatever is left.</summary>
    static readonly Time[] ShortestPeriods = [Limits.Of(Mode.Standard).Period, Limits.Of(Mode.Fast).Period];

    /// <summary>How many messages of whole bytes each mode has.</summary>
    readonly long[] wholeMessages = new long[ModeCount];

    /// <summary>How many messages with loose bits each mode has.</summary>
    readonly long[] raggedMessages = new long[ModeCount];

    readonly ClockAverage[] clocks = [new(), new(), new()];

    /// <summary>How many bytes the messages of whole bytes have.</summary>
    public long WholeBytes { get; private set; }

    public long WholeMessages => wholeMessages.Sum();

    /// <summary>How many whole messages would fit a slower mode.</summary>
    public long SlowerMessages => wholeMessages[..(int)Mode].Sum();

    public bool SawClocks => Array.Exists(clocks, clock => !clock.IsEmpty);

    /// <summary>If there is no whole message, it is the commonest mode of the others.</summary>
    public Mode Mode
    {
        get
        {
            var fastest = Array.FindLastIndex(wholeMessages, count => count > 0);
            return (Mode)(fastest >= 0 ? fastest : Array.IndexOf(raggedMessages, raggedMessages.Max()));
        }
    }

    /// <summary>The usual clock of that mode's bytes. Null if there are too few clocks to tell.</summary>
    public double? Hertz => clocks[(int)Mode].Hertz;

    /// <summary>The shorter phase of that clock.</summary>
    public Time ShorterPhase => clocks[(int)Mode].ShorterPhase;

    public void Take(Segment segment)
    {
        if (segment.IsHighSpeed)
            return;
        Span<int> votes = [0, 0, 0];
        foreach (var wireByte in segment.Bytes.AsSpan())
            Vote(wireByte.RawPulses, segment.Resolution, votes);
        if (segment is { Bytes.Count: 0, LooseBits.Count: > 1 })
            Vote([.. segment.LooseBits.Select(pulse => pulse.RawPulse)], segment.Resolution, votes);

        var mode = Winner(votes);
        if (votes[mode] == 0)
            return;
        if (segment.LooseBits.Count > 0)
        {
            raggedMessages[mode]++;
            return;
        }
        wholeMessages[mode]++;
        WholeBytes += segment.Bytes.Count;
    }

    /// <summary>The mode with the most votes. A tie goes to the faster.</summary>
    static int Winner(ReadOnlySpan<int> votes)
    {
        var winner = 0;
        for (var mode = 1; mode < ModeCount; mode++)
        {
            if (votes[mode] >= votes[winner])
                winner = mode;
        }
        return winner;
    }

    /// <summary>Gives the vote of one byte's clocks to the slowest mode that allows them.</summary>
    void Vote(ReadOnlySpan<RawPulse> pulses, Time resolution, Span<int> votes)
    {
        var mode = 0;
        while (mode < ShortestPeriods.Length && IsTooFast(pulses, ShortestPeriods[mode], resolution))
            mode++;
        votes[mode]++;
        clocks[mode].Add(pulses, resolution);
    }

    /// <summary>Most of the periods are surely too short, or most seem so and their mean surely is.</summary>
    static bool IsTooFast(ReadOnlySpan<RawPulse> pulses, Time shortestPeriod, Time resolution)
    {
        var periods = pulses.Length - 1;
        var seemShort = 0;
        var surelyShort = 0;
        for (var index = 0; index < periods; index++)
        {
            var period = pulses[index + 1].Rose - pulses[index].Rose;
            seemShort += period < shortestPeriod ? 1 : 0;
            surelyShort += period + resolution < shortestPeriod ? 1 : 0;
        }
        if (2 * surelyShort > periods)
            return true;
        if (2 * seemShort <= periods)
            return false;

        // Over several clocks the resolution counts only once, so the mean can tell what no single period can.
        var longestMean = (pulses[periods].Rose - pulses[0].Rose + resolution) / periods;
        return longestMean < shortestPeriod;
    }
}
