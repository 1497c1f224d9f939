namespace I2cConformance.Spec;

/// <summary>One way to pair a call's segments so far with its requests.</summary>
/// <param name="Segments">The latest segment for each request that has been reached.</param>
/// <param name="Refusal">The first byte in those segments that the slave did not acknowledge.</param>
/// <param name="Unfinished">Set if the last segment has too few bytes and no NACK.</param>
internal sealed record Alignment(ValueList<Segment> Segments, WireByte? Refusal, Delivery.Unfinished? Unfinished)
{
    public static readonly Alignment Empty = new([], Refusal: null, Unfinished: null);

    /// <summary>The indices of the requests that the next segment may stand for.</summary>
    public int[] NextRequests(int requestCount)
    {
        if (Unfinished is not null)
            return [];
        var following = Segments.Count;
        int[] goingOn = following < requestCount ? [following] : [];
        if (Refusal is null)
            return goingOn;

        const int startingOver = 0;
        var tryingAgain = following - 1;
        return [tryingAgain, startingOver, .. goingOn];
    }

    /// <summary>The alignment in which the next segment stands for the request at this index.</summary>
    public Alignment Then(int index, Segment segment, Request request)
    {
        ValueList<Segment> segments = [.. Segments.AsSpan()[..index], segment];
        var refusal = segments.Pick(RequestComparison.RefusalIn);
        var unfinished = ShortfallOf(segment, request) is { } shortfall
            ? new Delivery.Unfinished(shortfall, segment)
            : null;
        return new(segments, refusal, unfinished);
    }

    /// <summary>Whether the same segments can follow both, so that only one need be kept.</summary>
    public bool HasSameFuture(Alignment other) =>
        Segments.Count == other.Segments.Count
        && (Refusal is null) == (other.Refusal is null)
        && (Unfinished is null) == (other.Unfinished is null);

    /// <summary>The outcome if no more segments come.</summary>
    public Delivery DeliveryOf(int requestCount)
    {
        if (Refusal is not null)
            return new Delivery.Refused(Refusal);
        if (Unfinished is not null)
            return Unfinished;
        if (Segments.Count < requestCount)
            return new Delivery.Unfinished(new Shortfall.OfMessages(Segments.Count, requestCount), Segments[^1]);
        return new Delivery.Complete(Segments);
    }

    static Shortfall? ShortfallOf(Segment segment, Request request)
    {
        if (segment.Bytes.Count == 0)
            return new Shortfall.OfAddress();
        var clocked = segment.Bytes.Count - 1;
        var isShort = clocked < request.Data.Count && RequestComparison.RefusalIn(segment) is null;
        return isShort ? new Shortfall.OfBytes(clocked, request.Data.Count) : null;
    }
}
