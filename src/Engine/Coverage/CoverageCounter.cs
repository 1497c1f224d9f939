namespace I2cConformance.Engine;

/// <summary>
/// Adds up the <see cref="Coverage"/> of a run. It counts from the wire and not from the cases, so that what a master
/// never did is never claimed. It visits every byte and pulse of a search, which is why it updates arrays in place.
/// </summary>
internal sealed class CoverageCounter
{
    const int ByteValues = 256;

    // Where each of the three parts of Seen begins.
    const int SeenAddresses = 0;
    const int SeenWritten = ByteValues;
    const int SeenRead = 2 * ByteValues;

    /// <summary>The indices of <see cref="Sums"/>. A shard's file depends on their order.</summary>
    enum Sum
    {
        Transfers,
        RepeatedStarts,
        AddressNacks,
        DataNacks,
        Stretches,
        GaveUp,
        StuckLines,
        Declined,
        CutMessages,
        VoidMessages,
        Spikes,
        SlowFalls,
        BytesChecked,
    }

    public long[] Sums { get; init; } = new long[(int)Sum.BytesChecked + 1];

    /// <summary>A flag for each address, then for each value written, then for each value read.</summary>
    public bool[] Seen { get; init; } = new bool[SeenRead + ByteValues];

    /// <summary>The most data bytes in one message.</summary>
    public int Longest { get; set; }

    public DisturbanceMap Map { get; init; } = new();

    public void Count(Outcome outcome)
    {
        foreach (var exchange in outcome.Assessment.Exchanges.AsSpan())
            CountExchange(exchange);
        if (outcome.Assessment.SlaveRun is { } run)
            CountSlaveRun(run, outcome.Run.Trace.Noise);
        PlannedDisturbances.Count(outcome, Map);
    }

    public void Add(CoverageCounter other)
    {
        for (var index = 0; index < Sums.Length; index++)
            Sums[index] += other.Sums[index];
        for (var index = 0; index < Seen.Length; index++)
            Seen[index] |= other.Seen[index];
        Longest = Math.Max(Longest, other.Longest);
        Map.Add(other.Map);
    }

    public Coverage ToCoverage(bool isOfSlave) =>
        new()
        {
            Transfers = Total(Sum.Transfers),
            RepeatedStarts = Total(Sum.RepeatedStarts),
            Addresses = DistinctValues(SeenAddresses),
            ValuesWritten = DistinctValues(SeenWritten),
            ValuesRead = DistinctValues(SeenRead),
            LongestMessage = Longest,
            AddressNacks = Total(Sum.AddressNacks),
            DataNacks = Total(Sum.DataNacks),
            Stretches = Total(Sum.Stretches),
            GaveUp = Total(Sum.GaveUp),
            StuckLines = Total(Sum.StuckLines),
            Declined = Total(Sum.Declined),
            CutMessages = Total(Sum.CutMessages),
            VoidMessages = Total(Sum.VoidMessages),
            Spikes = Total(Sum.Spikes),
            SlowFalls = Total(Sum.SlowFalls),
            BytesChecked = Total(Sum.BytesChecked),
            Map = Map.Rows(isOfSlave),
        };

    long Total(Sum sum) => Sums[(int)sum];

    int DistinctValues(int partOfSeen) => Seen.AsSpan(partOfSeen, ByteValues).Count(true);

    void Increment(Sum sum) => Sums[(int)sum]++;

    void IncrementIf(Sum sum, bool happened) => Sums[(int)sum] += happened ? 1 : 0;

    void CountExchange(Exchange exchange)
    {
        IncrementIf(Sum.Transfers, exchange.Segments.Count > 0);
        IncrementIf(Sum.GaveUp, exchange.Overrun is { GaveUp: true });
        IncrementIf(Sum.StuckLines, exchange.Course == Course.StuckBus);
        IncrementIf(Sum.Declined, WireMatchesRequest.IsDeclined(exchange));
        foreach (var segment in exchange.Segments.AsSpan())
            CountSegment(segment);
    }

    void CountSlaveRun(SlaveRun run, ValueList<Noise> noise)
    {
        foreach (var segment in run.Segments.AsSpan())
        {
            IncrementIf(Sum.Transfers, !segment.IsRepeated && !segment.IsContinuation);
            IncrementIf(Sum.CutMessages, segment.IsCutMidByte);
            IncrementIf(Sum.VoidMessages, segment.IsVoid);
            CountSegment(segment);
        }
        foreach (var answer in run.Answers.AsSpan())
            IncrementIf(Sum.BytesChecked, answer is { To: AnswerTo.Read, OpenBits: 0 });
        foreach (var span in noise.AsSpan())
            Increment(span.Kind == DisturbanceKind.Spike ? Sum.Spikes : Sum.SlowFalls);
    }

    void CountSegment(Segment segment)
    {
        IncrementIf(Sum.RepeatedStarts, segment is { IsRepeated: true, IsContinuation: false });
        if (segment.Bytes is [.., var last])
            Longest = Math.Max(Longest, last.Index);
        foreach (var wireByte in segment.Bytes.AsSpan())
            CountByte(wireByte);
        if (segment is { WasClosingStretched: true, LooseBits.Count: 0 })
            Map.CountAtEnd(MappedDisturbance.Stretch, isAtStop: segment.Closing != Closing.RepeatedStart);
    }

    void CountByte(WireByte wireByte)
    {
        var isAddress = wireByte.Index == 0;
        var direction = wireByte.Transmitter == Role.Master ? Direction.Write : Direction.Read;
        if (isAddress)
            Seen[SeenAddresses + FirstByte.AddressOf(wireByte.Value)] = true;
        else if (direction == Direction.Write)
            Seen[SeenWritten + wireByte.Value] = true;
        else
            Seen[SeenRead + wireByte.Value] = true;

        if (wireByte is { IsAcked: false, Transmitter: Role.Master, FollowsNack: false })
        {
            Increment(isAddress ? Sum.AddressNacks : Sum.DataNacks);
            Map.CountAtClock(MappedDisturbance.Nack, wireByte.Place.Clock + ByteClocks.Acknowledge, direction);
        }

        var pulses = wireByte.RawPulses;
        for (var index = 0; index < pulses.Length; index++)
        {
            if (pulses[index].Stretched)
            {
                Increment(Sum.Stretches);
                Map.CountAtClock(MappedDisturbance.Stretch, wireByte.Place.Clock + index, direction);
            }
        }
    }
}
