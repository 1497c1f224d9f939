namespace I2cConformance.Engine;

/// <summary>What a run found, as data.</summary>
public sealed record Report
{
    /// <summary>The target's name.</summary>
    public required string Target { get; init; }

    public required Bench Bench { get; init; }

    /// <summary>Null for a master.</summary>
    internal SlaveIdentity? Slave { get; init; }

    /// <summary>Null for a replay.</summary>
    public required ulong? Seed { get; init; }

    /// <summary>Null for a whole search.</summary>
    public Shard? Shard { get; init; }

    public required long Cases { get; init; }

    /// <summary>SCL pulses judged.</summary>
    public required long Clocks { get; init; }

    /// <summary>Cycles of an HDL design's own clock that were simulated, and not skipped.</summary>
    public long DesignCycles { get; init; }

    /// <summary>Wall time, builds left out.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>Errors first and accepted ones last, then in the order of the rules.</summary>
    public required ValueList<Finding> Findings { get; init; }

    /// <summary>What the policy accepts, and the search did not find.</summary>
    public ValueList<Acceptance> Stale { get; init; } = [];

    public required ValueList<RuleResult> Rules { get; init; }

    public required Coverage Coverage { get; init; }

    /// <summary>What was not generated or not judged, and why.</summary>
    public required ValueList<string> Notes { get; init; }

    public Conclusion Conclusion =>
        Findings.Any(finding => finding.Fails) ? Conclusion.Fail
        : Clocks > 0 ? Conclusion.Pass
        : Conclusion.Inconclusive;

    internal ValueList<TimingRow> Timing { get; init; } = [];

    internal RunLog? Log { get; init; }
}

/// <summary>A slave under test.</summary>
/// <param name="Behaviour">The name of what it was held to.</param>
/// <param name="Address">Its own.</param>
/// <param name="IsTenBit">The address has 10 bits.</param>
internal sealed record SlaveIdentity(string Behaviour, int Address, bool IsTenBit);

/// <summary>One rule that the target breaks.</summary>
/// <param name="Violation">That of the first counterexample, or the one seen if none replays.</param>
/// <param name="Count">How many cases showed it.</param>
/// <param name="Counterexamples">
/// One for each way the rule was broken, the simplest first. Empty if the target never did it again from a fresh start.
/// </param>
public sealed record Finding(Violation Violation, long Count, ValueList<Counterexample> Counterexamples)
{
    public Rule Rule => Violation.Rule;

    public Severity Severity => Violation.Fault.Severity;

    public Role Culprit => Violation.Fault.Culprit;

    /// <summary>The interval furthest past its limit in any case. A shrunk case is usually only just past it.</summary>
    public Measurement? Worst { get; init; }

    /// <summary>The policy's reason. Null if it is not accepted.</summary>
    public string? AcceptedBecause { get; init; }

    /// <summary>It is an error, and is not accepted.</summary>
    public bool Fails => Severity == Severity.Error && AcceptedBecause is null;
}

/// <summary>A case that shows a fault on a freshly started target.</summary>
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
