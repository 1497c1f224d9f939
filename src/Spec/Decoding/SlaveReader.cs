namespace I2cConformance.Spec;

/// <summary>Decodes a trace whose master is beyond doubt into what the slave did, up to its first lapse.</summary>
internal sealed class SlaveReader
{
    /// <summary>Any shorter wait is no test of a time-out.</summary>
    static readonly Time LongLow = Time.Ms(1);

    readonly Trace trace;
    readonly DisturbanceKind blamable;
    readonly Action<Element> emit;
    readonly Decoder decoder;
    readonly Dialogue dialogue;
    readonly int slaves;
    readonly List<Segment> segments = [];
    readonly List<Answer> answers = [];

    readonly bool isSmbus,
        isHighSpeed;
    (Time From, Time To)? longLow;
    Time turnBegan,
        startedAt,
        fellAt;
    Drives atTurn;
    Duty duty;
    bool isClock,
        isUnsettled,
        wasStretched,
        isTimedOut;

    /// <param name="trace">Its one call says how the case ended.</param>
    /// <param name="oracle">The slave's behaviour.</param>
    /// <param name="limits">For their profile.</param>
    /// <param name="blamable">A lapse after one of these is put down to it.</param>
    /// <param name="emit">Is given each element.</param>
    public SlaveReader(Trace trace, IOracle oracle, Limits limits, DisturbanceKind blamable, Action<Element> emit)
    {
        (this.trace, this.blamable, this.emit, isSmbus) = (
            trace,
            blamable,
            emit,
            limits.Profile.HasFlag(Profile.Smbus)
        );
        isHighSpeed = limits.Profile.HasFlag(Profile.HighSpeed);
        (decoder, dialogue, slaves) = (
            new(trace with { Calls = [] }, trace.Samples[0], Pass) { Only = Role.Slave },
            new(oracle),
            trace.MaskOf(Role.Slave)
        );
    }

    public void ReadAll()
    {
        var (samples, isInStep) = (Noise.Filtered(trace), true);
        for (var i = 1; i < samples.Length && isInStep; i++)
            isInStep = Step(samples[i - 1].Drives, samples[i]);
        var (place, ending) = (decoder.Here, trace.Calls is [.., var call] ? call.Ending : new Ending.Returned(null));
        decoder.Flush(trace.End);
        if (isInStep && ending is Ending.Returned)
            foreach (
                var noise in (
                    longLow is var (from, to)
                        ? [.. trace.Noise, new(DisturbanceKind.LongLow, Line.Scl, from, to)]
                        : trace.Noise
                ).AsSpan()
            )
                emit(new Trial(noise.Kind, noise.From, noise.To, Lapse: null) { Place = place, By = Role.Slave });
        emit(
            new SlaveRun(ending, samples[^1].At, new([.. segments]))
            {
                Place = place,
                By = Role.Slave,
                IsInStep = isInStep,
                HoldsSda = Holds(samples[^1].Drives),
                Answers = new([.. answers]),
            }
        );
    }

    bool Holds(Drives drives) => (drives.SdaLow & slaves) != 0;

    // A slave that takes noise for an edge, or that times out, moves SDA at odd times. That is no fault of its timing.
    void Pass(Element element)
    {
        element.IsHighSpeed &= isHighSpeed;
        if (element.Kind == ElementKind.Segment)
            segments.Add((Segment)element);
        else if (
            element.By == Role.Slave
            && (
                element is not DataChange change
                || trace.Noise.Count == 0 && !(isSmbus && change.Valid.Length >= LongLow)
            )
        )
            emit(element);
    }

    bool Step(Drives before, Sample sample)
    {
        var (at, after) = sample;
        var isCondition = before.Scl && after.Scl && before.Sda != after.Sda;
        if (before.Scl && !after.Scl && (after.SclLow & ~slaves) == 0)
            return EndTurn(at, Line.Scl);
        if (before.Scl && after.Scl && Holds(before) != Holds(after))
            return EndTurn(at, Line.Sda);
        if (
            before.Scl && !after.Scl
                ? !EndTurn(at, null, isClock) || isClock && !EndClock(at)
                : isCondition && !EndTurn(at, null)
        )
            return false;
        if (isCondition)
            OnCondition(at, isStart: !after.Sda);
        decoder.Feed(sample);
        if (before.Scl != after.Scl)
            OnClockEdge(at, before);
        if (isCondition || !before.Scl && after.Scl)
            (turnBegan, atTurn, isClock, duty) = (
                at,
                after,
                !isCondition && decoder.InTransaction,
                decoder.InTransaction ? dialogue.DutyAt(decoder.Here.Clock) : Duty.Idle
            );
        return true;
    }

    void OnClockEdge(Time at, Drives before)
    {
        (fellAt, wasStretched) = before.Scl ? (at, false) : (fellAt, (before.SclLow & ~slaves) == 0);
        if (!isSmbus || at - fellAt < LongLow || wasStretched)
            return;
        longLow = at - fellAt < RecoveryRules.EarliestTimeout ? (fellAt, at) : null;
        if (longLow is not null)
            return;
        isTimedOut |= at - fellAt >= RecoveryRules.LatestTimeout;
        dialogue.TimeOut(at, isTimedOut);
    }

    void OnCondition(Time at, bool isStart)
    {
        var wasCut = dialogue.Condition(at, isStart, decoder.InTransaction ? decoder.Here.Clock : null);
        isUnsettled |= wasCut || isStart && decoder.InTransaction;
        (startedAt, isTimedOut) = (isStart ? at : startedAt, false);
    }

    bool EndTurn(Time at, Line? moved, bool isWhole = false) =>
        Judge(
            new Turn(turnBegan, at, duty)
            {
                Place = decoder.Here,
                By = Role.Slave,
                HoldsSda = Holds(atTurn),
                Moved = moved,
                IsClock = isWhole,
                WasStretched = wasStretched,
                FollowsTimeout = isTimedOut,
                IsHighSpeed = isHighSpeed && decoder.IsHighSpeed,
            }
        );

    bool EndClock(Time at)
    {
        if (dialogue.Clock(decoder.Here, (turnBegan, at), atTurn.Sda, Holds(atTurn)) is not { } answer)
            return true;
        answers.Add(answer);
        if (!Judge(answer))
            return false;
        if (answer is { Asked: Asked.OwnAddress, Given: 1 } && isUnsettled)
        {
            emit(
                new Trial(DisturbanceKind.Start, startedAt, at, Lapse: null) { Place = answer.Place, By = Role.Slave }
            );
            isUnsettled = false;
        }
        return true;
    }

    /// <summary>False if the two sides are now out of step.</summary>
    bool Judge(Conduct conduct)
    {
        var lapse = conduct.Lapse;
        emit(lapse is null ? conduct : Provoked(conduct, lapse) ?? (Element)conduct);
        return lapse is null;
    }

    Trial? Provoked(Conduct conduct, string lapse)
    {
        Trial Blamed(DisturbanceKind kind, Time from, Time to) =>
            new(kind, from, to, lapse) { Place = conduct.Place, By = Role.Slave };
        if (blamable.HasFlag(DisturbanceKind.LongLow) && longLow is var (from, to))
            return Blamed(DisturbanceKind.LongLow, from, to);
        foreach (var kind in (DisturbanceKind[])[DisturbanceKind.Spike, DisturbanceKind.SlowFall])
            if (
                blamable.HasFlag(kind)
                && trace.Noise.LastOrDefault(noise => noise.Kind == kind && noise.From < conduct.Span.To)
                    is { Kind: not DisturbanceKind.None } last
            )
                return kind == DisturbanceKind.Spike
                    ? Blamed(kind, last.From, last.To)
                    : Blamed(kind, conduct.Span.From, conduct.Span.To);
        return
            blamable.HasFlag(DisturbanceKind.Start)
            && isUnsettled
            && conduct.Place is { Stage: not Stage.Idle, Clock: < 9 }
            ? Blamed(DisturbanceKind.Start, startedAt, conduct.Span.To)
            : null;
    }
}
