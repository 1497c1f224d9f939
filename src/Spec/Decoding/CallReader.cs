namespace I2cConformance.Spec;

/// <summary>Decodes a trace one call at a time, and decides how much of each call's wire can fairly be judged.</summary>
internal sealed class CallReader
{
    readonly Trace trace;
    readonly Limits limits;
    readonly Action<Element> emit;
    readonly Decoder decoder;
    readonly int masters;
    readonly List<Element> decoded = [];
    Segment? broken;
    int lastIndex;
    bool hadTrouble;

    public CallReader(Trace trace, Limits limits, Action<Element> emit)
    {
        (this.trace, this.limits, this.emit) = (trace, limits, emit);
        decoder = new Decoder(trace, trace.Samples[0], decoded.Add);
        masters = trace.MaskOf(Role.Master);
    }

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
                    emit(new Exchange(crash, Course.LostFrame, []) { Place = new(trace.Calls.Count - 1, 0, 0, Stage.Return), By = Role.Master });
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
        broken = null;
        decoder.Transfer += isReset ? 0 : 1;

        // What a reset does to the lines is recovery, which the standard leaves to policy.
        var (course, overrun) = isReset ? (Course.InStep, null)
            : HeldBy(samples[0].Drives, ~masters) is not null ? (Course.StuckBus, null)
            : Follow(call, samples);
        lastIndex = isReset || course != Course.InStep ? -1 : last;

        ValueList<Segment> segments = [.. decoded.OfType<Segment>()];
        var compared = course == Course.InStep && !isReset && call.Ending is Ending.Returned;
        var delivery = compared ? Deliveries.Of(call, segments, hadTrouble) : null;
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
            LinesRoseTogether = samples is [.., { Drives: { Scl: false, Sda: false } }, { Drives: { Scl: true, Sda: true } }],
        };
    }

    (Course, Overrun?) Follow(Call call, ReadOnlySpan<Sample> samples)
    {
        var abandonment = Stretches.FindAbandonment(samples, masters, call, limits);
        foreach (var sample in samples[1..(abandonment is null ? samples.Length : abandonment.Index + 1)])
            decoder.Feed(sample);
        var overrun = abandonment?.Overrun is { } found ? Placed(found) : null;
        decoder.Flush(call.Ended);
        broken = FirstBrokenSegment();
        return broken is not null ? (Course.LostFrame, null)
            : (abandonment is null ? Course.InStep : overrun is { GaveUp: false } ? Course.LostFrame : Course.GaveUp, overrun);
    }

    void EmitDecoded(WireByte? outOfStep)
    {
        if (broken is not null)
            EmitUpToBreak();
        else
            foreach (var element in decoded)
                if (outOfStep is null || element is not (WireByte or Segment) || element.Span.To < outOfStep.Span.To)
                    emit(element);
    }

    Overrun Placed(Overrun overrun)
    {
        var here = decoder.Here;
        var place = (overrun.Move, here.Clock % 9) switch
        {
            (Move.ReleasedSda, 0) when here.Clock > 0 => here with { Stage = Stage.Stop },
            (Move.PulledSdaLow, 0) when here.Clock > 0 => here with { Message = here.Message + 1, Clock = 0, Stage = Stage.RepeatedStart },
            _ => here,
        };

        // After a NACK, a bare "error" may be about the NACK. It does not show that the stretch was noticed.
        var isExplained = decoder.SawNack && overrun is { Status: Status.Error, WaitedLong: false };
        return overrun with { Place = place, GaveUp = overrun.GaveUp && !isExplained };
    }

    Segment? FirstBrokenSegment() =>
        (Segment?)(decoded.Find(element => element is Segment { IsCutMidByte: true }) ?? decoded.Find(element => element is Segment { IsVoid: true }));

    /// <summary>
    /// The signal timing up to the fault, then the fault. Bytes and later conditions are left out: a bit that moves at
    /// the wrong time can pass for a condition well before the count of pulses shows it.
    /// </summary>
    void EmitUpToBreak()
    {
        foreach (var element in decoded.TakeWhile(element => !ReferenceEquals(element, broken)))
            if (element is Pulse or DataChange or LineRelease || element is Start { IsRepeated: false } && ReferenceEquals(element, decoded.Find(first => first is Start)))
                emit(element);
        emit(broken!);
    }

    static Line? HeldBy(Drives drives, int devices) =>
        (drives.SclLow & devices) != 0 ? Line.Scl : (drives.SdaLow & devices) != 0 ? Line.Sda : null;
}
