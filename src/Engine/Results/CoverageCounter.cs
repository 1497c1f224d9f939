namespace I2cConformance.Engine;

/// <summary>Counts from the wire and not from the scenarios, so that what a master never did is never claimed.</summary>
internal sealed class CoverageCounter
{
    const int Addresses = 0,
        Written = 256,
        Read = 512;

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
        Cut,
        Voids,
        Spikes,
        SlowFalls,
        BytesChecked,
    }

    public long[] Sums { get; init; } = new long[(int)Sum.BytesChecked + 1];

    /// <summary>Each address, each value written and each value read.</summary>
    public bool[] Seen { get; init; } = new bool[Read + 256];

    public int Longest { get; set; }

    public DisturbanceMap Map { get; init; } = new();

    public Coverage Result(bool isOfSlave) =>
        new()
        {
            Transfers = this[Sum.Transfers],
            RepeatedStarts = this[Sum.RepeatedStarts],
            Addresses = Seen.AsSpan(Addresses, 256).Count(true),
            ValuesWritten = Seen.AsSpan(Written, 256).Count(true),
            ValuesRead = Seen.AsSpan(Read, 256).Count(true),
            LongestMessage = Longest,
            AddressNacks = this[Sum.AddressNacks],
            DataNacks = this[Sum.DataNacks],
            Stretches = this[Sum.Stretches],
            GaveUp = this[Sum.GaveUp],
            StuckLines = this[Sum.StuckLines],
            Declined = this[Sum.Declined],
            CutMessages = this[Sum.Cut],
            VoidMessages = this[Sum.Voids],
            Spikes = this[Sum.Spikes],
            SlowFalls = this[Sum.SlowFalls],
            BytesChecked = this[Sum.BytesChecked],
            Map = Map.Rows(isOfSlave),
        };

    ref long this[Sum sum] => ref Sums[(int)sum];

    public void Count(Outcome outcome)
    {
        foreach (var exchange in outcome.Assessment.Exchanges.AsSpan())
            Count(exchange);
        if (outcome.Assessment.SlaveRun is { } run)
            Count(run, outcome.Run.Trace.Noise);
        Map.Count(outcome);
    }

    public void Add(CoverageCounter other)
    {
        for (var i = 0; i < Sums.Length; i++)
            Sums[i] += other.Sums[i];
        for (var i = 0; i < Seen.Length; i++)
            Seen[i] |= other.Seen[i];
        Longest = Math.Max(Longest, other.Longest);
        Map.Add(other.Map);
    }

    void Count(Sum sum, bool happened) => this[sum] += happened ? 1 : 0;

    void Count(Exchange exchange)
    {
        Count(Sum.Transfers, exchange.Segments.Count > 0);
        Count(Sum.GaveUp, exchange.Overrun is { GaveUp: true });
        Count(Sum.StuckLines, exchange.Course == Course.StuckBus);
        Count(Sum.Declined, TargetRules.IsDeclined(exchange));
        foreach (var segment in exchange.Segments.AsSpan())
            Count(segment);
    }

    void Count(SlaveRun run, ValueList<Noise> noise)
    {
        foreach (var segment in run.Segments.AsSpan())
        {
            Count(Sum.Transfers, !segment.IsRepeated && !segment.IsContinuation);
            Count(Sum.Cut, segment.IsCutMidByte);
            Count(Sum.Voids, segment.IsVoid);
            Count(segment);
        }
        foreach (var answer in run.Answers.AsSpan())
            Count(Sum.BytesChecked, answer is { Asked: Asked.Read, Open: 0 });
        foreach (var span in noise.AsSpan())
            this[span.Kind == DisturbanceKind.Spike ? Sum.Spikes : Sum.SlowFalls]++;
    }

    void Count(Segment segment)
    {
        Count(Sum.RepeatedStarts, segment is { IsRepeated: true, IsContinuation: false });
        Longest = Math.Max(Longest, segment.Bytes is [.., var last] ? last.Index : 0);
        foreach (var item in segment.Bytes.AsSpan())
        {
            var direction = item.Transmitter == Role.Master ? Direction.Write : Direction.Read;
            Seen[
                item.Index == 0
                    ? Addresses + (item.Value >> 1)
                    : (direction == Direction.Write ? Written : Read) + item.Value
            ] = true;
            if (item is { IsAcked: false, Transmitter: Role.Master, FollowsNack: false })
                Count(
                    item.Index == 0 ? Sum.AddressNacks : Sum.DataNacks,
                    MappedDisturbance.Nack,
                    item.Place.Clock + 8,
                    direction
                );
            var beats = item.RawPulses;
            for (var bit = 0; bit < beats.Length; bit++)
                if (beats[bit].Stretched)
                    Count(Sum.Stretches, MappedDisturbance.Stretch, item.Place.Clock + bit, direction);
        }
        if (segment is { WasClosingStretched: true, LooseBits.Count: 0 })
            Map.Count(MappedDisturbance.Stretch, isAtStop: segment.Closing != Closing.RepeatedStart);
    }

    void Count(Sum sum, MappedDisturbance disturbance, int clock, Direction direction)
    {
        this[sum]++;
        Map.Count(disturbance, clock, direction);
    }
}
