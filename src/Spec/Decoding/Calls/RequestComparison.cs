namespace I2cConformance.Spec;

/// <summary>Lays the messages on the wire beside those that a call asked for.</summary>
internal static class RequestComparison
{
    /// <summary>
    /// A master may open with a START byte or a master code. Before a 10-bit read, it need not spell an address that
    /// the message before has selected. So this also gives the call in the form that the wire has.
    /// </summary>
    public static (Call Call, Delivery Delivery) Compare(Call call, ValueList<Segment> segments)
    {
        var messages = WithoutPreambles(segments, call.Requests[0]);
        var delivery = DeliveryOf(call, messages);
        if (delivery is not Delivery.Different)
            return (call, delivery);

        var brief = call with { Requests = WithoutRepeatedSelections(call.Requests) };
        var briefDelivery = DeliveryOf(brief, messages);
        return briefDelivery is Delivery.Different ? (call, delivery) : (brief, briefDelivery);
    }

    /// <summary>The byte of a message that the slave did not acknowledge, if any.</summary>
    public static WireByte? RefusalIn(Segment segment) =>
        segment.FirstNack is { Transmitter: Role.Master } refused ? refused : null;

    static ValueList<Segment> WithoutPreambles(ValueList<Segment> segments, Request first)
    {
        return segments.Any(IsUnaskedPreamble) ? [.. segments.Where(segment => !IsUnaskedPreamble(segment))] : segments;

        bool IsUnaskedPreamble(Segment segment) =>
            segment is { IsRepeated: false, Closing: Closing.RepeatedStart }
            && segment.Purpose is Purpose.StartByte or Purpose.MasterCode
            && !IsAddressedAs(segment, first);
    }

    static ValueList<Request> WithoutRepeatedSelections(ValueList<Request> requests) =>
        [.. requests.Where((_, index) => !SelectsAgain(requests, index))];

    /// <summary>Whether a request only selects, for a read, the 10-bit slave that is selected already.</summary>
    static bool SelectsAgain(ValueList<Request> requests, int index)
    {
        if (index == 0 || index == requests.Count - 1)
            return false;
        if (requests[index] is not { Direction: Direction.Write, Data: [var lowByte], Address: var prefix })
            return false;

        var next = requests[index + 1];
        var isBeforeTenBitRead =
            FirstByte.IsTenBitPrefix(prefix) && next.Direction == Direction.Read && next.Address == prefix;
        if (!isBeforeTenBitRead || requests[index - 1].Address != prefix)
            return false;

        var lastSelection = requests.Take(index).Last(request => request.Direction == Direction.Write);
        return lastSelection.Data[0] == lowByte;
    }

    // After a NACK a master may try the message again, start over, or go on. With like messages these look the same,
    // so every alignment is kept until the wire rules it out.
    static Delivery DeliveryOf(Call call, ValueList<Segment> segments)
    {
        if (segments.Count == 0)
            return new Delivery.Silent();

        List<Alignment> alignments = [Alignment.Empty];
        foreach (var segment in segments.AsSpan())
        {
            var extended = Extended(alignments, segment, call);
            if (extended.Count == 0)
                return WhyNoneFits(alignments, segment, call);
            alignments = extended;
        }

        // Of several that fit, take the one that bears out what the master reported.
        var deliveries = alignments.ConvertAll(alignment => alignment.DeliveryOf(call.Requests.Count));
        var complete = call.Status == Status.Ok ? deliveries.Find(delivery => delivery is Delivery.Complete) : null;
        return complete ?? deliveries.Find(delivery => delivery is Delivery.Refused) ?? deliveries[0];
    }

    static List<Alignment> Extended(List<Alignment> alignments, Segment segment, Call call)
    {
        List<Alignment> extended = [];
        foreach (var alignment in alignments)
        {
            foreach (var index in alignment.NextRequests(call.Requests.Count))
            {
                if (DifferenceFrom(call, index, segment, alignment) is not null)
                    continue;
                var next = alignment.Then(index, segment, call.Requests[index]);
                if (!extended.Exists(next.HasSameFuture))
                    extended.Add(next);
            }
        }
        return extended;
    }

    static Delivery.Different WhyNoneFits(List<Alignment> alignments, Segment segment, Call call)
    {
        var differences =
            from alignment in alignments
            from index in alignment.NextRequests(call.Requests.Count)
            select DifferenceFrom(call, index, segment, alignment);
        if (differences.FirstOrDefault() is { } first)
            return first;

        // No request was left for the segment.
        if (alignments[0].Unfinished is { } unfinished)
            return new(new Mismatch.ShortMessage(unfinished.Shortfall), unfinished.Where);
        return new(new Mismatch.MoreMessages(), segment.Bytes is [var address, ..] ? address : segment);
    }

    /// <summary>
    /// How a segment differs from one of the call's requests. Null if it has nothing that was not asked.
    /// </summary>
    static Delivery.Different? DifferenceFrom(Call call, int index, Segment segment, Alignment before)
    {
        if (segment.Bytes is not [var first, ..])
            return null;

        var request = call.Requests[index];
        if (!IsAddressedAs(segment, request))
        {
            var address = FirstByte.AddressOf(first.Value);
            return new(new Mismatch.OtherAddress(request, address, FirstByte.DirectionOf(first.Value)), first);
        }

        var needsRepeatedStart = index > 0 && before.Refusal is null && !call.MaySplit;
        if (needsRepeatedStart && !segment.IsRepeated)
            return new(new Mismatch.StopBefore(Message: index + 1), first.PulseAt(0));

        // Bytes after the slave's NACK are not compared.
        var lastCompared = RefusalIn(segment)?.Index ?? segment.Bytes.Count - 1;
        for (var position = 1; position <= lastCompared; position++)
        {
            if (DifferenceInData(call, index, segment, position) is { } difference)
                return difference;
        }
        return null;
    }

    /// <summary>The same for one data byte, whose position is counted from 1.</summary>
    static Delivery.Different? DifferenceInData(Call call, int index, Segment segment, int position)
    {
        var request = call.Requests[index];
        var wireByte = segment.Bytes[position];
        var clocked = segment.Bytes.Count - 1;
        if (position > request.Data.Count)
        {
            var isLastRequest = index == call.Requests.Count - 1;
            return isLastRequest
                ? new(new Mismatch.MoreBytes(request, clocked), wireByte)
                : new(new Mismatch.DataBefore(Message: index + 2), wireByte);
        }

        if (request.Direction == Direction.Write)
        {
            var asked = request.Data[position - 1];
            return wireByte.Value == asked ? null : new(new Mismatch.OtherData(asked, wireByte.Value), wireByte);
        }

        // A read that ends at an early NACK and reports a failure is unfinished, and not different.
        var isEarlyNack = !wireByte.IsAcked && position < request.Data.Count;
        var carriesOn = position < clocked || call.Status == Status.Ok;
        return isEarlyNack && carriesOn
            ? new(new Mismatch.EarlyNack(request.Data.Count, Read: position), wireByte.Acknowledge)
            : null;
    }

    static bool IsAddressedAs(Segment segment, Request request) =>
        segment.Address == request.Address && segment.Direction == request.Direction;
}
