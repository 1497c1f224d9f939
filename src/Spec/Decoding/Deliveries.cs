using static I2cConformance.Spec.Delivery;

namespace I2cConformance.Spec;

/// <summary>Lays the segments of a call against its requests.</summary>
internal static class Deliveries
{
    /// <summary>Longer messages may not fit a driver's buffer.</summary>
    const int OrdinaryLength = 8;

    /// <summary>
    /// A master may open with a START byte or a master code. Before a 10-bit read it need not spell an address that the
    /// message before has selected. Gives the call in the form that the wire has.
    /// </summary>
    public static (Call, Delivery?) OfEitherForm(Call call, ValueList<Segment> segments, bool afterTrouble)
    {
        var requests = call.Requests;
        if (segments.Any(IsPreamble))
            segments = [.. segments.Where(segment => !IsPreamble(segment))];
        var delivery = Of(call, segments, afterTrouble);
        return
            delivery is Different
            && call with { Requests = [.. requests.Where((_, index) => !IsSpeltAgain(index))] } is var brief
            && Of(brief, segments, afterTrouble) is not Different and var other
            ? (brief, other)
            : (call, delivery);

        bool IsPreamble(Segment segment) =>
            segment
                is {
                    IsRepeated: false,
                    Purpose: Purpose.StartByte or Purpose.MasterCode,
                    Closing: Closing.RepeatedStart
                }
            && (segment.Address, segment.Direction) != (requests[0].Address, requests[0].Direction);

        bool IsSpeltAgain(int index) =>
            index + 1 < requests.Count
            && requests[index] is { Direction: Direction.Write, Data: [var low], Address: var prefix }
            && FirstByte.IsTenBitPrefix(prefix)
            && requests[index + 1] is { Direction: Direction.Read } read
            && read.Address == prefix
            && index > 0
            && requests[index - 1].Address == prefix
            && requests.Take(index).Last(request => request.Direction == Direction.Write).Data[0] == low;
    }

    static Delivery Of(Call call, ValueList<Segment> segments, bool afterTrouble)
    {
        if (segments.Count == 0)
            return call.Status is Status.Error or Status.Timeout && (afterTrouble || !IsOrdinary(call.Requests))
                ? new Declined()
                : new Silent();

        // After a NACK a master may try the message again, start over, or go on. With like messages these look the
        // same, so every reading is kept until the wire rules it out.
        List<Progress> readings = [new(-1, [], null, null)];
        foreach (var segment in segments.AsSpan())
        {
            List<Progress> next = [];
            Different? firstDifference = null;
            foreach (var reading in readings)
            foreach (var index in reading.Continuations(call.Requests.Count))
                if (Difference(call, reading, index, segment) is { } difference)
                    firstDifference ??= difference;
                else if (reading.Then(index, segment, call.Requests[index]) is var step && !next.Exists(step.IsLike))
                    next.Add(step);
            if (next.Count == 0)
                return firstDifference ?? Unexpected(readings[0], segment);
            readings = next;
        }

        var outcomes = readings.ConvertAll(reading => reading.Outcome(call.Requests.Count));
        return outcomes.Find(outcome => call.Status == Status.Ok && outcome is Complete)
            ?? outcomes.Find(outcome => outcome is Refused)
            ?? outcomes[0];
    }

    static bool IsOrdinary(ValueList<Request> requests) =>
        requests.All(request => request.Data.Count is > 0 and <= OrdinaryLength)
        && (
            requests is [_]
            || requests is [{ Direction: Direction.Write } first, { Direction: Direction.Read } second]
                && first.Address == second.Address
        );

    static Different Unexpected(Progress reading, Segment segment) =>
        reading.Shortfall is { } shortfall
            ? new Different("wrong length", $"The master ended a message early: {shortfall.Missing}.", shortfall.Where)
            : new Different(
                "extra message",
                "The master sent one more message than it was asked for.",
                segment.Bytes is [var address, ..] ? address : segment
            );

    static Different? Difference(Call call, Progress before, int index, Segment segment)
    {
        var request = call.Requests[index];
        if (segment.Bytes is not [var address, ..])
            return null;
        if (segment.Address != request.Address || segment.Direction != request.Direction)
            return new(
                "wrong address",
                $"The master was asked for {Describe(request.Direction, request.Address)}, but the wire shows {Describe(segment.Direction, segment.Address)}.",
                address
            )
            {
                OutOfStepFrom = address,
            };
        if (index > 0 && before.Refusal is null && !segment.IsRepeated && !call.MaySplit)
            return new(
                "no repeated START",
                $"The master put a STOP and a START before message {index + 1}, where a repeated START was asked for.",
                address.PulseAt(0)
            );

        var accepted = RefusalIn(segment)?.Index ?? segment.Bytes.Count - 1;
        for (var i = 1; i <= accepted; i++)
        {
            var item = segment.Bytes[i];
            if (i > request.Data.Count)
                return index + 1 < call.Requests.Count
                    ? new(
                        "no repeated START",
                        $"The master clocked another data byte where the repeated START of message {index + 2} was due.",
                        item
                    )
                    {
                        OutOfStepFrom = item,
                    }
                    : new(
                        "wrong length",
                        $"The master was asked to {request.Direction.Name()} {Words.Count(request.Data.Count, "byte")}, but clocked {segment.Bytes.Count - 1}.",
                        item
                    );
            if (request.Direction == Direction.Write && item.Value != request.Data[i - 1])
                return new(
                    "wrong data",
                    $"The master was asked to write 0x{request.Data[i - 1]:X2}, but the wire shows 0x{item.Value:X2}.",
                    item
                );
            if (
                request.Direction == Direction.Read
                && !item.IsAcked
                && i < request.Data.Count
                && (i + 1 < segment.Bytes.Count || call.Status == Status.Ok)
            )
                return new(
                    "wrong length",
                    $"The master was asked to read {request.Data.Count} bytes, but ended the read with a NACK after {i}.",
                    item.Acknowledge
                );
        }
        return null;
    }

    static WireByte? RefusalIn(Segment segment) =>
        segment.FirstNack is { Transmitter: Role.Master } refused ? refused : null;

    static string Describe(Direction? direction, int? address) =>
        $"a {(direction == Direction.Read ? "read from" : "write to")} 0x{address:X2}";

    /// <summary>One reading of the segments so far.</summary>
    /// <param name="Index">The request that the last segment stands for.</param>
    /// <param name="Segments">The latest segment for each request up to that one.</param>
    /// <param name="Refusal">The first NACK among those segments.</param>
    /// <param name="Shortfall">Set if the last segment has too few bytes and no NACK.</param>
    sealed record Progress(int Index, ValueList<Segment> Segments, WireByte? Refusal, Unfinished? Shortfall)
    {
        public IEnumerable<int> Continuations(int requests) =>
            Shortfall is not null ? []
            : Refusal is null
                ? Index + 1 < requests ? [Index + 1]
                    : []
            : new[] { Index, 0, Index + 1 }.Where(index => index < requests);

        public Progress Then(int index, Segment segment, Request request)
        {
            ValueList<Segment> segments = [.. Segments.AsSpan()[..index], segment];
            var earlier =
                index > Index
                    ? Refusal
                    : segments.Take(index).Select(RefusalIn).FirstOrDefault(item => item is not null);
            var (own, clocked) = (RefusalIn(segment), Math.Max(segment.Bytes.Count - 1, 0));
            var shortfall =
                own is not null || segment.Bytes.Count > request.Data.Count ? null
                : segment.Bytes.Count == 0 ? new Unfinished("it sent no address", segment)
                : new Unfinished($"it clocked {clocked} of {Words.Count(request.Data.Count, "data byte")}", segment);
            return new(index, segments, earlier ?? own, shortfall);
        }

        public bool IsLike(Progress other) =>
            Index == other.Index
            && Refusal is null == other.Refusal is null
            && Shortfall is null == other.Shortfall is null;

        public Delivery Outcome(int requests) =>
            Refusal is not null ? new Refused(Refusal)
            : Shortfall is not null ? Shortfall
            : Index + 1 < requests ? new Unfinished($"it sent {Index + 1} of {requests} messages", Segments[Index])
            : new Complete(Segments);
    }
}
