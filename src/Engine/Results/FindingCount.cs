using System.Text.Json.Serialization;

namespace I2cConformance.Engine;

/// <summary>How many cases showed one finding, and the interval furthest past its limit in any of them.</summary>
internal sealed record FindingCount(FindingKey Key, long Cases, Measurement? Worst)
{
    public FindingCount Plus(FindingCount other) => new(Key, Cases + other.Cases, Worse(Worst, other.Worst));

    static Measurement? Worse(Measurement? first, Measurement? second)
    {
        if (first is null || second is null)
            return first ?? second;
        if (first.Excess != second.Excess)
            return first.Excess > second.Excess ? first : second;

        // A tie is broken by the wording, so that the order of the cases does not matter.
        return string.CompareOrdinal(first.Interval.What, second.Interval.What) <= 0 ? first : second;
    }
}

/// <summary>What faults must share to be reported as one finding: everything but their kind.</summary>
/// <param name="Fault">The rule, the culprit and the policy's severity. The kind is left empty.</param>
/// <param name="AcceptedBecause">The policy's reason for accepting the fault, if it does.</param>
internal readonly record struct FindingKey([property: JsonPropertyName("Rule")] Fault Fault, string? AcceptedBecause)
{
    public static FindingKey Of(Fault fault, Policy policy) =>
        new(policy.Graded(fault) with { Kind = "" }, policy.ReasonFor(fault));

    public bool FailsTheRun() => Fault.Severity == Severity.Error && AcceptedBecause is null;
}
