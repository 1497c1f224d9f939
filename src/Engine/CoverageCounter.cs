namespace I2cConformance.Engine;

/// <summary>Counts from the wire and not from the scenarios, so that what a master never did is never claimed.</summary>
internal sealed class CoverageCounter
{
    readonly bool[] addresses = new bool[128], written = new bool[256], read = new bool[256];
    long transfers, repeatedStarts, addressNacks, dataNacks, stretches, gaveUp, stuckLines, declined, cut, voids, spikes, slowFalls, bytesChecked;
    int longest;

    public Coverage Coverage => new()
    {
        Transfers = transfers,
        RepeatedStarts = repeatedStarts,
        Addresses = addresses.Count(seen => seen),
        ValuesWritten = written.Count(seen => seen),
        ValuesRead = read.Count(seen => seen),
        LongestMessage = longest,
        AddressNacks = addressNacks,
        DataNacks = dataNacks,
        Stretches = stretches,
        GaveUp = gaveUp,
        StuckLines = stuckLines,
        Declined = declined,
        CutMessages = cut,
        VoidMessages = voids,
        Spikes = spikes,
        SlowFalls = slowFalls,
        BytesChecked = bytesChecked,
    };

    public void Add(Exchange exchange)
    {
        transfers += exchange.Segments.Count > 0 ? 1 : 0;
        gaveUp += exchange.Overrun is { GaveUp: true } ? 1 : 0;
        stuckLines += exchange.Course == Course.StuckBus ? 1 : 0;
        declined += exchange.Delivery is Delivery.Declined ? 1 : 0;
        foreach (var segment in exchange.Segments.AsSpan())
            Add(segment);
    }

    public void Add(SlaveRun run, ValueList<Noise> noise)
    {
        foreach (var segment in run.Segments.AsSpan())
        {
            (transfers, cut, voids) = (transfers + (segment.IsRepeated || segment.IsContinuation ? 0 : 1), cut + (segment.IsCutMidByte ? 1 : 0), voids + (segment.IsVoid ? 1 : 0));
            Add(segment);
        }
        foreach (var answer in run.Answers.AsSpan())
            bytesChecked += answer is { Asked: Asked.Read, Open: 0 } ? 1 : 0;
        foreach (var span in noise.AsSpan())
            _ = span.Kind == Provocations.Spike ? spikes++ : slowFalls++;
    }

    void Add(Segment segment)
    {
        repeatedStarts += segment is { IsRepeated: true, IsContinuation: false } ? 1 : 0;
        longest = Math.Max(longest, segment.Bytes is [.., var last] ? last.Index : 0);
        foreach (var item in segment.Bytes.AsSpan())
        {
            if (item.Index == 0)
                addresses[item.Value >> 1] = true;
            else
                (item.Transmitter == Role.Master ? written : read)[item.Value] = true;
            if (item is { IsAcked: false, Transmitter: Role.Master, FollowsNack: false })
                _ = item.Index == 0 ? addressNacks++ : dataNacks++;
            foreach (var pulse in item.Pulses.AsSpan())
                stretches += pulse.Stretched ? 1 : 0;
        }
    }
}
