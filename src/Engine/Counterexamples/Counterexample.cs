namespace I2cConformance.Engine;

/// <summary>A case that shows a fault on a freshly started target.</summary>
/// <param name="Scenario">The case: a scenario for a master, or a script for a slave.</param>
/// <param name="Trace">What happened on the bus when it was run.</param>
/// <param name="Violation">Where in that trace the rule was broken.</param>
public sealed record Counterexample(TestCase Scenario, Trace Trace, Violation Violation)
{
    /// <summary>Where the fault begins, for each duration that it depends on.</summary>
    public ValueList<Threshold> Thresholds { get; init; } = [];

    /// <summary>How many runs it took to shrink.</summary>
    public int ShrinkRuns { get; init; }
}

/// <summary>Two neighbouring values of a duration, of which one shows a fault and the other does not.</summary>
/// <param name="Of">Which duration: "a stretch".</param>
/// <param name="Fails">The value in the counterexample.</param>
/// <param name="Passes">The next value towards nominal.</param>
public sealed record Threshold(string Of, Time Fails, Time Passes);
