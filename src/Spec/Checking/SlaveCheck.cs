namespace I2cConformance.Spec;

/// <summary>
/// Goes through a slave's trace, and hands the rules what the slave did up to where it falls out of step. What follows
/// that is only its consequence.
/// </summary>
internal sealed class SlaveCheck
{
    readonly Trace trace;
    readonly Specification specification;
    readonly Limits limits;
    readonly Checker checker;
    readonly SlaveDecoder decoder;
    readonly List<Segment> segments = [];
    readonly List<Answer> answers = [];

    /// <param name="trace">What happened. If it has a call, that only tells whether the slave crashed or hung.</param>
    /// <param name="oracle">The slave's behaviour.</param>
    /// <param name="specification">The checker's rules and limits.</param>
    /// <param name="checker">Is given each element that is to be judged.</param>
    public SlaveCheck(Trace trace, IOracle oracle, Specification specification, Checker checker)
    {
        this.trace = trace;
        this.specification = specification;
        this.checker = checker;
        limits = specification.Limits;
        decoder = new SlaveDecoder(trace, oracle, limits, JudgeWireElement);
    }

    /// <summary>When the slave fell out of step, or else the end of the trace.</summary>
    public Time InStepUntil { get; private set; }

    /// <param name="blamed">If the slave falls out of step after a disturbance of this kind, that is the cause.</param>
    public void Run(DisturbanceKind blamed)
    {
        var misstep = JudgeWhileInStep(blamed);
        ValueList<DisturbanceOutcome> suspects = misstep is null ? [] : [.. decoder.Disturbances.Before(misstep)];
        InStepUntil = misstep?.Span.To ?? trace.End;

        var end = decoder.Here;
        decoder.Flush(trace.End);

        var ending = trace.Calls is [.., var call] ? call.Ending : new Ending.Returned(Status: null);
        if (misstep is null && ending is Ending.Returned)
        {
            foreach (var withstood in decoder.Disturbances.All(end))
                checker.Judge(withstood);
        }

        var run = new SlaveRun(ending, decoder.LastSample.At, new([.. segments]))
        {
            Place = end,
            By = Role.Slave,
            IsInStep = misstep is null,
            HoldsSda = decoder.HoldsSdaAtEnd,
            Answers = new([.. answers]),
            Suspects = suspects,
        };
        checker.Judge(run);
    }

    /// <summary>Gives the turn or answer with which the slave falls out of step, if it does.</summary>
    Element? JudgeWhileInStep(DisturbanceKind blamed)
    {
        var leftOut = specification.LeftOutPredicates;
        foreach (var element in decoder.Read())
        {
            if (element is Answer answer)
                answers.Add(answer);

            // A violation that is put down to a disturbance is reported under that one's rule, and not its own.
            if (blamed != DisturbanceKind.None && CauseOf(element, blamed) is { } cause)
            {
                checker.Judge(cause);
                return element;
            }

            checker.Judge(element);
            if (checker.OutOfStep is not null || leftOut.FirstReason<SlaveOutOfStep>(element, limits) is not null)
                return element;
        }
        return null;
    }

    /// <summary>Null unless the slave falls out of step here, after a disturbance of the blamed kind.</summary>
    DisturbanceOutcome? CauseOf(Element element, DisturbanceKind blamed)
    {
        if (specification.BuiltInPredicates.FirstReason<SlaveOutOfStep>(element, limits) is not { } reason)
            return null;
        var cause = decoder.Disturbances.Before(element).FirstOrDefault(suspect => blamed.HasFlag(suspect.Disturbance));
        return cause is null ? null : cause with { Caused = reason };
    }

    void JudgeWireElement(Element element)
    {
        // A slave that does not claim High-speed mode takes no part in it, and keeps its own limits.
        element.IsHighSpeed &= limits.Has(Profile.HighSpeed);

        if (element is Segment segment)
            segments.Add(segment);
        else if (element.By == Role.Slave && !MayFollowFromDisturbance(element))
            checker.Judge(element);
    }

    // A slave that takes noise for an edge, or that times out, moves SDA at odd times. That is no fault of its timing.
    bool MayFollowFromDisturbance(Element element)
    {
        if (element is not DataChange change)
            return false;
        var mayBeTimeout = limits.Has(Profile.Smbus) && change.Valid.Length >= DisturbanceLog.ShortestLongLow;
        return trace.Noise.Count > 0 || mayBeTimeout;
    }
}
