namespace I2cConformance.Spec;

/// <summary>Decodes a trace one call at a time, and decides how much of each call's wire can fairly be judged.</summary>
internal sealed class CallReader
{
    readonly Trace trace;
    readonly Limits limits;
    readonly Action<Element> emit;
    readonly Decoder decoder;
    readonly int masters,
        rivals,
        bystanders;
    readonly List<Decoded> decoded = [];
    readonly List<Segment> decodedSegments = [];
    Segment? broken;
    int lastIndex;
    bool hadTrouble;

    public CallReader(Trace trace, Limits limits, Action<Element> emit, PulseCache? cache = null)
    {
        (this.trace, this.limits, this.emit) = (trace, limits, emit);
        decoder = new Decoder(trace, trace.Samples[0], Keep)
        {
            Only = cache is null ? null : Role.Master,
            PulseCache = cache,
        };
        (masters, rivals, bystanders) = (
            trace.MaskOf(Role.Master),
            trace.MaskOf(Role.Rival),
            trace.MaskOf(Role.Bystander)
        );
    }

    /// <summary>Some of what was decoded has been left out, since it came after a broken frame.</summary>
    public bool SawBreak { get; private set; }

    public void ReadAll()
    {
        foreach (var call in trace.Calls.AsSpan())
        {
            var exchange = Read(call);
            emit(exchange);
            hadTrouble |= call.Requests.Count > 0 && exchange.Course != Course.InStep;

            // A master that keeps hold of a line has left no free bus for its next call to be judged on.
            if (call.Requests.Count > 0 && exchange.HeldByMaster is not null)
            {
                if (trace.Calls[^1] is { Ending: Ending.Crashed } crash && !ReferenceEquals(crash, call))
                    emit(
                        new Exchange(crash, Course.LostFrame, [])
                        {
                            Place = new(trace.Calls.Count - 1, 0, 0, Stage.Return),
                            By = Role.Master,
                        }
                    );
                return;
            }
        }
    }

    Exchange Read(Call call)
    {
        var (first, last) = (trace.IndexAt(call.Began), trace.IndexAt(call.Ended));
        var samples = trace.Samples.AsSpan()[first..(last + 1)];
        var isReset = call.Requests.Count == 0;
        if (first != lastIndex)
            decoder.SkipTo(samples[0]);
        decoded.Clear();
        decodedSegments.Clear();
        broken = null;
        decoder.Transfer += isReset ? 0 : 1;

        // What a reset does to the lines is recovery, which the standard leaves to policy.
        var (course, overrun) =
            isReset ? (Course.InStep, null)
            : HeldBy(samples[0].Drives, ~masters) is not null || HeldBy(samples[^1].Drives, bystanders) is not null
                ? (Course.StuckBus, null)
            : FollowShared(call, first, last);
        lastIndex = isReset || course != Course.InStep ? -1 : last;

        ValueList<Segment> segments = new(decodedSegments.ToArray());
        var compared = course == Course.InStep && !isReset && call.Ending is Ending.Returned;
        (call, var delivery) = compared ? Deliveries.OfEitherForm(call, segments, hadTrouble) : (call, null);
        EmitDecoded((delivery as Delivery.Different)?.OutOfStepFrom);
        if (overrun is not null)
            emit(overrun);
        return new Exchange(call, course, segments)
        {
            Place = new(decoder.Transfer, 0, 0, isReset ? Stage.Reset : Stage.Return),
            By = Role.Master,
            Delivery = delivery,
            Overrun = overrun,
            HeldByMaster = HeldBy(samples[^1].Drives, masters),
            HeldByOthers = HeldBy(samples[^1].Drives, ~masters),
            ClearingClocks =
                course == Course.StuckBus && samples[0].Drives is { Scl: true, Sda: false } ? Falls(samples) : null,
            LinesRoseTogether =
                samples is [.., { Drives: { Scl: false, Sda: false } }, { Drives: { Scl: true, Sda: true } }],
        };
    }

    void Keep(Element element)
    {
        decoded.Add(new(element));
        if (element.Kind == ElementKind.Segment)
            decodedSegments.Add((Segment)element);
    }

    static int Falls(ReadOnlySpan<Sample> samples) =>
        samples.ToArray().Zip(samples[1..].ToArray()).Count(pair => pair.First.Drives.Scl && !pair.Second.Drives.Scl);

    (Course, Overrun?) FollowShared(Call call, int first, int last)
    {
        if (rivals == 0 || !trace.Samples[first..(last + 1)].Any(sample => HeldBy(sample.Drives, rivals) is not null))
            return Follow(call, first, last);
        var contest = new Contest(masters, rivals, limits, decoder.Transfer, emit);
        if (contest.Follow(trace.Samples.AsSpan()[first..(last + 1)], call) is not { } own)
            return (contest.IsFouled ? Course.LostFrame : Course.Yielded, null);
        decoder.SkipTo(trace.Samples[first + own]);
        return Follow(call, first + own, last);
    }

    (Course, Overrun?) Follow(Call call, int first, int last)
    {
        var abandonment = Stretches.FindAbandonment(trace.Samples.AsSpan()[first..(last + 1)], masters, call, limits);
        for (var i = first + 1; i <= (abandonment is null ? last : first + abandonment.Index); i++)
            if (trace.Rises.IsEmpty)
                decoder.Feed(trace.Samples[i]);
            else
                decoder.FeedRising(trace.Samples[i], trace.Rises[i]);
        var overrun = abandonment?.Overrun is { } found ? Placed(found) : null;
        decoder.Flush(call.Ended);
        broken = FirstBrokenSegment();
        return broken is not null
            ? (Course.LostFrame, null)
            : (
                abandonment is null ? Course.InStep
                : overrun is { GaveUp: false } ? Course.LostFrame
                : Course.GaveUp,
                overrun
            );
    }

    void EmitDecoded(WireByte? outOfStep)
    {
        if (broken is not null)
            EmitUpToBreak();
        else
            foreach (var entry in decoded)
                if (
                    outOfStep is null
                    || entry.Element is not (WireByte or Segment)
                    || entry.Element.Span.To < outOfStep.Span.To
                )
                    emit(entry.Element);
    }

    Overrun Placed(Overrun overrun)
    {
        var here = decoder.Here;
        var place = (overrun.Move, here.Clock % 9) switch
        {
            (Move.ReleasedSda, 0) when here.Clock > 0 => here with { Stage = Stage.Stop },
            (Move.PulledSdaLow, 0) when here.Clock > 0 => here with
            {
                Message = here.Message + 1,
                Clock = 0,
                Stage = Stage.RepeatedStart,
            },
            _ => here,
        };

        // After a NACK, a bare "error" may be about the NACK. It does not show that the stretch was noticed.
        var isExplained = decoder.SawNack && overrun is { Status: Status.Error, WaitedLong: false };
        return overrun with { Place = place, GaveUp = overrun.GaveUp && !isExplained };
    }

    Segment? FirstBrokenSegment() =>
        decodedSegments.Find(segment => segment.IsCutMidByte) ?? decodedSegments.Find(segment => segment.IsVoid);

    /// <summary>
    /// The signal timing up to the fault, then the fault. Bytes and later conditions are left out: a bit that moves at
    /// the wrong time can pass for a condition well before the count of pulses shows it.
    /// </summary>
    void EmitUpToBreak()
    {
        SawBreak = true;
        var elements = decoded.ConvertAll(entry => entry.Element);
        foreach (var element in elements.TakeWhile(element => !ReferenceEquals(element, broken)))
            if (
                element is Pulse or DataChange or LineRelease
                || element is Start { IsRepeated: false }
                    && ReferenceEquals(element, elements.Find(first => first is Start))
            )
                emit(element);
        emit(broken!);
    }

    static Line? HeldBy(Drives drives, int devices) =>
        (drives.SclLow & devices) != 0 ? Line.Scl
        : (drives.SdaLow & devices) != 0 ? Line.Sda
        : null;

    /// <summary>A list of a class that has subclasses checks the type of each item as it is stored. A list of a struct does not.</summary>
    readonly record struct Decoded(Element Element);
}
