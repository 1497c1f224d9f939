namespace I2cConformance.Spec;

/// <summary>
/// Goes through a master's trace one call at a time, and hands the rules as much of each call as can fairly be judged.
/// What merely follows from a fault, or from a time-out that the master is entitled to, is left out.
/// </summary>
internal sealed class MasterCheck
{
    readonly Trace trace;
    readonly Specification specification;
    readonly Action<Element> judge;
    readonly DecodedCall decoded = new();
    readonly Decoder decoder;
    readonly int masters;
    readonly int rivals;

    /// <summary>The sample up to which the decoder has followed the wire without a gap, if it has.</summary>
    int? decodedUpTo = 0;

    bool hadTrouble;

    /// <param name="trace">What happened. It has calls.</param>
    /// <param name="specification">For its limits, and for the rules that say where a frame is lost.</param>
    /// <param name="judge">Is given each element that is to be judged.</param>
    /// <param name="cache">Counts the clocks that need not be judged again.</param>
    public MasterCheck(Trace trace, Specification specification, Action<Element> judge, PulseCache? cache = null)
    {
        this.trace = trace;
        this.specification = specification;
        this.judge = judge;
        masters = trace.MaskOf(Role.Master);
        rivals = trace.MaskOf(Role.Rival);
        decoder = new Decoder(trace, trace.Samples[0], decoded.Add)
        {
            Only = cache is null ? null : Role.Master,
            PulseCache = cache,
        };
    }

    /// <summary>Some of what was decoded has been left out, since it came after a broken frame.</summary>
    public bool SawBrokenFrame { get; private set; }

    public void Run()
    {
        foreach (var call in trace.Calls.AsSpan())
        {
            var exchange = CheckWire(call);
            judge(exchange);
            if (call.IsReset)
                continue;
            hadTrouble |= exchange.Course != Course.InStep;

            // A master that keeps hold of a line has left no free bus for its next call to be judged on.
            if (exchange.HeldByMaster is not null)
            {
                JudgeCrashAfter(call);
                return;
            }
        }
    }

    /// <summary>A crash is a fault whatever came before it.</summary>
    void JudgeCrashAfter(Call lastJudged)
    {
        var last = trace.Calls[^1];
        if (last.Ending is not Ending.Crashed || ReferenceEquals(last, lastJudged))
            return;
        var place = new Place(Transfer: trace.Calls.Count - 1, Message: 0, Clock: 0, Stage.Return);
        judge(new Exchange(last, Course.LostFrame, []) { Place = place, By = Role.Master });
    }

    /// <summary>Has the elements of one call's wire judged, and gives the call beside them.</summary>
    Exchange CheckWire(Call call)
    {
        var window = CallWindow.Of(call, trace);
        if (window.First != decodedUpTo)
            decoder.SkipTo(window.Samples[0]);
        if (!call.IsReset)
            decoder.Transfer++;
        decoded.Clear();

        var (course, overrun) = Follow(window);
        var isFollowedToEnd = course == Course.InStep && !call.IsReset;
        decodedUpTo = isFollowedToEnd ? window.Last : null;

        var segments = decoded.Segments();
        Delivery? delivery = null;
        if (isFollowedToEnd && call.Ending is Ending.Returned)
            (call, delivery) = RequestComparison.Compare(call, segments);

        SawBrokenFrame |= decoded.BrokenSegment is not null;
        decoded.Judge(judge, (delivery as Delivery.Different)?.OutOfStepFrom);
        if (overrun is not null)
            judge(overrun);

        return new Exchange(call, course, segments)
        {
            Place = new Place(decoder.Transfer, Message: 0, Clock: 0, call.IsReset ? Stage.Reset : Stage.Return),
            By = Role.Master,
            Delivery = delivery,
            Overrun = overrun,
            FollowsTrouble = hadTrouble,
            HeldByMaster = window.AtEnd.LineHeldBy(masters),
            HeldByOthers = window.AtEnd.LineHeldBy(~masters),
            ClearingClocks = course == Course.StuckBus && window.BeginsWithOnlySdaLow ? window.CountSclFalls() : null,
            LinesRoseTogether = window.EndsWithBothLinesRising,
        };
    }

    Followed Follow(CallWindow window)
    {
        // What a reset does to the lines is recovery, which the standard leaves to policy.
        if (window.Call.IsReset)
            return new(Course.InStep);

        var wasStuckBefore = window.AtStart.LineHeldBy(~masters) is not null;
        var isStuckAfter = window.AtEnd.LineHeldBy(trace.MaskOf(Role.Bystander)) is not null;
        if (wasStuckBefore || isStuckAfter)
            return new(Course.StuckBus);

        return window.HasPullBy(rivals) ? FollowSharedBus(window) : FollowOwnTransaction(window);
    }

    /// <summary>
    /// Has the master's dealings with a rival judged, and then its own transaction if it got the bus.
    /// </summary>
    Followed FollowSharedBus(CallWindow window)
    {
        var isBroken = false;
        var shared = new SharedBusDecoder(masters, rivals, decoder.Transfer, JudgeShared);
        var lastFree = window.First;
        for (var i = window.First + 1; i <= window.Last; i++)
        {
            shared.Feed(new DriveChange(trace.Samples[i - 1].Drives, trace.Samples[i].Drives), trace.Samples[i].At);
            if (isBroken)
                return new(Course.LostFrame);
            if (shared.Part == MasterPart.Alone)
                return FollowFrom(lastFree);
            if (shared.Bus is BusState.Free)
                lastFree = i;
        }

        shared.EndCall(window.Call);
        return shared.Part switch
        {
            _ when isBroken => new(Course.LostFrame),
            MasterPart.Contending => FollowFrom(lastFree),

            // It claims success, so the ordinary rules are to see that it sent nothing.
            MasterPart.Waiting when window.Call.Status == Status.Ok => FollowFrom(window.Last),
            _ => new(Course.Yielded),
        };

        void JudgeShared(Element element)
        {
            judge(element);
            isBroken |= specification.BuiltInPredicates.FirstReason<Reason>(element, specification.Limits) is not null;
        }

        Followed FollowFrom(int sample)
        {
            decoder.SkipTo(trace.Samples[sample]);
            return FollowOwnTransaction(window with { First = sample });
        }
    }

    Followed FollowOwnTransaction(CallWindow window)
    {
        var lastWait = WaitThatEndsProtocol(window);
        DecodeUpTo(lastWait is { } wait ? window.First + wait.SampleIndex : window.Last, window);
        var overrun = lastWait is { Move: { } move } left ? OverrunHere(left, move, window.Call) : null;
        decoder.Flush(window.Call.Ended);

        if (decoded.BrokenSegment is not null)
            return new(Course.LostFrame);
        if (lastWait is null)
            return new(Course.InStep);
        return new(overrun is { GaveUp: false } ? Course.LostFrame : Course.GaveUp, overrun);
    }

    /// <summary>
    /// The stretch on which the master stopped waiting, or may have timed out. Null if there is none.
    /// </summary>
    StretchWait? WaitThatEndsProtocol(CallWindow window)
    {
        StretchWait? possibleTimeout = null;
        foreach (var wait in StretchDecoder.Waits(window.Samples, masters, window.Call, specification.Limits.Period))
        {
            // If a master gives up here, it may really have timed out earlier, and be on its way out already.
            if (wait.Move is not null)
                return StretchHonored.LooksLikeTimeout(wait) ? possibleTimeout ?? wait : wait;
            if (possibleTimeout is null && StretchHonored.MayHaveTimedOutAsItEnded(wait))
                possibleTimeout = wait;
        }
        return possibleTimeout;
    }

    void DecodeUpTo(int last, CallWindow window)
    {
        var samples = trace.Samples;
        var rises = trace.Rises;
        for (var i = window.First + 1; i <= last; i++)
        {
            if (rises.IsEmpty)
                decoder.Feed(samples[i]);
            else
                decoder.FeedRising(samples[i], rises[i]);
        }
    }

    /// <summary>The overrun of a wait that begins where the decoder has got to.</summary>
    Overrun OverrunHere(StretchWait wait, Move move, Call call)
    {
        var overrun = new Overrun(wait.Began, wait.Ended, move, call.Status)
        {
            Place = PlaceOf(move, decoder.Here),
            By = Role.Master,
            Wait = wait,
            WaitedLong = wait.IsLong,
            FollowsNack = decoder.SawNack,
        };
        return overrun with { GaveUp = StretchHonored.GivesUp(overrun) };
    }

    /// <summary>After a whole byte, moving SDA once SCL is let go is meant as a STOP or a repeated START.</summary>
    static Place PlaceOf(Move move, Place here)
    {
        var isAfterWholeByte = here is { Clock: > 0, ClockInByte: 0 };
        return move switch
        {
            Move.ReleasedSda when isAfterWholeByte => here with { Stage = Stage.Stop },
            Move.PulledSdaLow when isAfterWholeByte => new(here.Transfer, here.Message + 1, 0, Stage.RepeatedStart),
            _ => here,
        };
    }

    /// <summary>How far a call's wire was followed, and the overrun at which that ended, if any.</summary>
    readonly record struct Followed(Course Course, Overrun? Overrun = null);
}
