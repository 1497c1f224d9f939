namespace I2cConformance.Spec;

/// <summary>
/// Puts a user's own rules to the pulses, conditions, bytes and messages of a slave's trace. The suite's master makes
/// those, so no built-in rule judges a slave by them. But they carry the slave's stretches, acknowledges and data, and
/// a user's rule may well be about those.
/// </summary>
internal static class CustomSlaveCheck
{
    /// <param name="trace">What happened.</param>
    /// <param name="inStepUntil">What comes after this time is left out.</param>
    /// <param name="predicates">The user's predicates.</param>
    /// <param name="checker">Counts the verdicts.</param>
    public static void Run(Trace trace, Time inStepUntil, PredicateTable predicates, Checker checker)
    {
        var elements = Decoding
            .Elements(trace)
            .Where(element => element is Pulse or Condition or WireByte or Segment { IsRestOfCutMessage: false })
            .Where(element => element.Span.To <= inStepUntil);
        foreach (var element in elements)
        {
            foreach (var predicate in predicates[element.Kind])
            {
                var verdict = predicate.Clause.Ask(element, checker.LimitsFor(element));
                checker.Count(predicate.RuleIndex, element, WithCulprit(verdict, trace));
            }
        }
    }

    /// <summary>
    /// A violation is the slave's, unless the rule names another culprit or it is of a time that the slave did not
    /// cause. Then it is still reported, but as a warning, since the suite's master is not under test.
    /// </summary>
    static Verdict WithCulprit(Verdict verdict, Trace trace)
    {
        var culprit = verdict.AsBroken switch
        {
            { Culprit: { } named } => named,
            { Measurement: { } measurement } when !IsDueToStretch(measurement, trace) => Role.Master,
            _ => Role.Slave,
        };
        return verdict.Blaming(culprit).AsAdviceIf(culprit != Role.Slave);
    }

    static bool IsDueToStretch(Measurement measurement, Trace trace) =>
        !measurement.IsTooShort && StretchWithin(measurement.Interval, trace) >= measurement.Excess;

    /// <summary>For how much of an interval the slave alone held SCL low.</summary>
    static Time StretchWithin(Interval interval, Trace trace)
    {
        var others = ~trace.MaskOf(Role.Slave);
        var stretch = Time.Zero;
        for (var i = trace.IndexAt(interval.From); i < trace.IndexAt(interval.To); i++)
        {
            var (at, drives) = trace.Samples[i];
            if (!drives.Scl && !drives.IsHeldBy(others, Line.Scl))
                stretch += trace.Samples[i + 1].At - Time.Max(at, interval.From);
        }
        return stretch;
    }
}
