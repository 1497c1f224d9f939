namespace I2cConformance.Engine;

/// <summary>One rule that the target breaks.</summary>
/// <param name="Violation">The violation in the first counterexample, or the one seen if none replays.</param>
/// <param name="Count">How many cases showed it.</param>
/// <param name="Counterexamples">
/// One for each way in which the rule was broken, the simplest first. It is empty if the target never did it again from
/// a fresh start.
/// </param>
public sealed record Finding(Violation Violation, long Count, ValueList<Counterexample> Counterexamples)
{
    /// <summary>The rule that was broken.</summary>
    public Rule Rule => Violation.Rule;

    /// <summary>Whether it is an error or a warning, after any change that the policy makes.</summary>
    public Severity Severity => Violation.Fault.Severity;

    /// <summary>The role of the device that broke the rule.</summary>
    public Role Culprit => Violation.Fault.Culprit;

    /// <summary>The interval furthest past its limit in any case. A shrunk case is usually only just past it.</summary>
    public Measurement? Worst { get; init; }

    /// <summary>The policy's reason for accepting it. Null if it is not accepted.</summary>
    public string? AcceptedBecause { get; init; }

    /// <summary>Whether it fails the run: it is an error, and is not accepted.</summary>
    public bool Fails => Severity == Severity.Error && AcceptedBecause is null;
}
