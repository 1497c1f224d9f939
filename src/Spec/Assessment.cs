namespace I2cConformance.Spec;

/// <summary>What makes two violations the same fault.</summary>
/// <param name="Rule">The rule's id.</param>
/// <param name="Severity">The rule's, unless the rule made this kind a warning.</param>
/// <param name="Culprit">Who broke it.</param>
/// <param name="Kind">Which way it was broken, or empty if the rule tells none apart.</param>
public readonly record struct Fault(string Rule, Severity Severity, Role Culprit, string Kind);

/// <summary>One place where a rule was broken.</summary>
/// <param name="Rule">The rule, with its section of the standard.</param>
/// <param name="Fault">Its severity, culprit and kind.</param>
/// <param name="From">Where the offending span begins.</param>
/// <param name="To">Where it ends: the same time, for a single edge.</param>
/// <param name="Place">Where that is in the transfer.</param>
/// <param name="Message">What went wrong, with any figures.</param>
/// <param name="Measurement">Measured against required, for a timing rule.</param>
public sealed record Violation(
    Rule Rule,
    Fault Fault,
    Time From,
    Time To,
    Place Place,
    string Message,
    Measurement? Measurement
);

/// <summary>All the violations of one fault in a trace. The worst is the one furthest past its limit.</summary>
public sealed record ViolationGroup(Violation First, Violation Worst, long Count);

/// <summary>How a rule ended a run. It held only if it held every time.</summary>
public enum Standing
{
    NotExercised,
    Undecidable,
    Held,
    Violated,
}

/// <summary>How often a rule gave each verdict.</summary>
public readonly record struct Tally(long Held, long Violated, long Undecidable)
{
    public Standing Standing =>
        Violated > 0 ? Standing.Violated
        : Undecidable > 0 ? Standing.Undecidable
        : Held > 0 ? Standing.Held
        : Standing.NotExercised;

    public static Tally operator +(Tally a, Tally b) =>
        new(a.Held + b.Held, a.Violated + b.Violated, a.Undecidable + b.Undecidable);
}

/// <summary>How often one rule held, was broken, or could not be decided.</summary>
public sealed record RuleResult(Rule Rule, Tally Tally)
{
    internal bool IsWorthListing => !Rule.IsOptional || Tally != default;
}

/// <summary>A run's verdict. One that judged nothing is inconclusive, never a pass.</summary>
public enum Conclusion
{
    Pass,
    Fail,
    Inconclusive,
}

/// <summary>What a specification says of a trace.</summary>
/// <param name="Violations">In the order they were found.</param>
/// <param name="Tallies">One for each of the specification's rules, in its order.</param>
/// <param name="Clocks">How many SCL pulses were judged.</param>
/// <param name="Exchanges">Each call that was judged, beside its wire.</param>
public sealed record Assessment(
    ValueList<ViolationGroup> Violations,
    ValueList<Tally> Tallies,
    long Clocks,
    ValueList<Exchange> Exchanges
)
{
    /// <summary>Null unless a slave was under test.</summary>
    internal SlaveRun? SlaveRun { get; init; }

    /// <summary>The times of the target under test.</summary>
    internal TimingTable? Timing { get; init; }
}
