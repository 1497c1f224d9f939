namespace I2cConformance.Spec;

/// <summary>
/// Goes through a slave's trace, and hands the rules what the slave did up to where it falls out of step. What follows
/// that is only its consequence.
/// </summary>
internal sealed class SlaveCheck
{
    readonly Trace trace;
    readonly Limits limits;
    readonly Action<Element> judge;
    readonly SlaveDecoder decoder;
    readonly List<Segment> segments = [];
    readonly List<Answer> answers = [];

    /// <param name="trace">What happened. If it has a call, that only tells whether the slave crashed or hung.</param>
    /// <param name="oracle">The slave's behaviour.</param>
    /// <param name="limits">The bus's limits.</param>
    /// <param name="judge">Is given each element that is to be judged.</param>
    public SlaveCheck(Trace trace, IOracle oracle, Limits limits, Action<Element> judge)
    {
        this.trace = trace;
        this.limits = limits;
        this.judge = judge;
        decoder = new SlaveDecoder(trace, oracle, limits, JudgeWireElement);
    }

    /// <summary>When the slave fell out of step, or else the end of the trace.</summary>
    public Time InStepUntil { get; private set; }

    /// <param name="blamed">If the slave falls out of step after a disturbance of this kind, that is the cause.</param>
    public void Run(DisturbanceKind blamed)
    {
        var misstep = JudgeWhileInStep();
        ValueList<DisturbanceOutcome> suspects = [];
        if (misstep is (var element, var reason))
        {
            suspects = [.. decoder.Disturbances.Before(element)];
            var cause = suspects.FirstOrDefault(suspect => blamed.HasFlag(suspect.Disturbance));
            judge(cause is null ? element : cause with { Caused = reason });
        }
        InStepUntil = misstep?.Element.Span.To ?? trace.End;

        var end = decoder.Here;
        decoder.Flush(trace.End);

        var ending = trace.Calls is [.., var call] ? call.Ending : new Ending.Returned(Status: null);
        if (misstep is null && ending is Ending.Returned)
        {
            foreach (var withstood in decoder.Disturbances.All(end))
                judge(withstood);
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
        judge(run);
    }

    /// <summary>
    /// Gives the turn or answer with which the slave falls out of step, and leaves that one unjudged.
    /// </summary>
    Misstep? JudgeWhileInStep()
    {
        var builtInRules = PredicateTable.BuiltIn;
        foreach (var element in decoder.Read())
        {
            if (element is Answer answer)
                answers.Add(answer);
            if (builtInRules.FirstReason<SlaveOutOfStep>(element, limits) is { } reason)
                return new Misstep(element, reason);
            judge(element);
        }
        return null;
    }

    void JudgeWireElement(Element element)
    {
        // A slave that does not claim High-speed mode takes no part in it, and keeps its own limits.
        element.IsHighSpeed &= limits.Has(Profile.HighSpeed);

        if (element is Segment segment)
            segments.Add(segment);
        else if (element.By == Role.Slave && !MayFollowFromDisturbance(element))
            judge(element);
    }

    // A slave that takes noise for an edge, or that times out, moves SDA at odd times. That is no fault of its timing.
    bool MayFollowFromDisturbance(Element element)
    {
        if (element is not DataChange change)
            return false;
        var mayBeTimeout = limits.Has(Profile.Smbus) && change.Valid.Length >= DisturbanceLog.ShortestLongLow;
        return trace.Noise.Count > 0 || mayBeTimeout;
    }

    sealed record Misstep(Element Element, SlaveOutOfStep Reason);
}
