namespace I2cConformance.Spec;

/// <summary>How a rule ended a run.</summary>
public enum Standing
{
    /// <summary>Nothing in the run put the rule to the test.</summary>
    NotExercised,

    /// <summary>It was never broken, but at least once the trace could not tell.</summary>
    Undecidable,

    /// <summary>It held every time.</summary>
    Held,

    /// <summary>It was broken at least once.</summary>
    Violated,
}

/// <summary>How often a rule gave each verdict.</summary>
/// <param name="Held">How often it held.</param>
/// <param name="Violated">How often it was broken.</param>
/// <param name="Undecidable">How often the trace could not tell.</param>
public readonly record struct Tally(long Held, long Violated, long Undecidable)
{
    /// <summary>What the counts come to.</summary>
    public Standing Standing =>
        this switch
        {
            { Violated: > 0 } => Standing.Violated,
            { Undecidable: > 0 } => Standing.Undecidable,
            { Held: > 0 } => Standing.Held,
            _ => Standing.NotExercised,
        };

    /// <summary>The counts of two runs together.</summary>
    public static Tally operator +(Tally a, Tally b) =>
        new(a.Held + b.Held, a.Violated + b.Violated, a.Undecidable + b.Undecidable);
}

/// <summary>How often one rule held, was broken, or could not be decided.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Tally">Its counts.</param>
public sealed record RuleResult(Rule Rule, Tally Tally)
{
    internal bool IsWorthListing => !Rule.IsOptional || Tally != default;
}
