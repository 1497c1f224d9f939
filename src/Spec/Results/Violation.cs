namespace I2cConformance.Spec;

/// <summary>What makes two violations the same. A search finds and shrinks each fault on its own.</summary>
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

/// <summary>All the violations of one fault in a trace.</summary>
/// <param name="First">The first that was found.</param>
/// <param name="Worst">The one furthest past its limit. It is the first, unless the rule is about a time.</param>
/// <param name="Count">How many there were.</param>
public sealed record ViolationGroup(Violation First, Violation Worst, long Count);
