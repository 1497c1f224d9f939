namespace I2cConformance.Engine;

/// <summary>What a run found, as data.</summary>
public sealed record Report
{
    /// <summary>The target's name.</summary>
    public required string Target { get; init; }

    public required Bench Bench { get; init; }

    /// <summary>What a slave was held to. Null for a master.</summary>
    public Behaviour? Behaviour { get; init; }

    /// <summary>Null for a replay.</summary>
    public required ulong? Seed { get; init; }

    public required long Cases { get; init; }

    /// <summary>SCL pulses judged.</summary>
    public required long Clocks { get; init; }

    /// <summary>Cycles of an HDL design's own clock that were simulated, and not skipped.</summary>
    public long DesignCycles { get; init; }

    /// <summary>Wall time, builds left out.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>Errors first, then in the order of the rules.</summary>
    public required ValueList<Finding> Findings { get; init; }

    public required ValueList<RuleResult> Rules { get; init; }

    public required Coverage Coverage { get; init; }

    /// <summary>What was not generated or not judged, and why.</summary>
    public required ValueList<string> Notes { get; init; }

    public Conclusion Conclusion =>
        Findings.Any(finding => finding.Severity == Severity.Error) ? Conclusion.Fail : Clocks > 0 ? Conclusion.Pass : Conclusion.Inconclusive;
}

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

/// <summary>What the wire carried in the cases that were run.</summary>
public sealed record Coverage
{
    public long Transfers { get; init; }

    public long RepeatedStarts { get; init; }

    /// <summary>Distinct addresses.</summary>
    public int Addresses { get; init; }

    /// <summary>Distinct byte values.</summary>
    public int ValuesWritten { get; init; }

    /// <inheritdoc cref="ValuesWritten"/>
    public int ValuesRead { get; init; }

    /// <summary>In data bytes.</summary>
    public int LongestMessage { get; init; }

    public long AddressNacks { get; init; }

    public long DataNacks { get; init; }

    /// <summary>Stretches that the master waited out.</summary>
    public long Stretches { get; init; }

    /// <summary>Transfers that the master gave up on a stretch.</summary>
    public long GaveUp { get; init; }

    /// <summary>Transfers begun with a line stuck low.</summary>
    public long StuckLines { get; init; }

    /// <summary>Transfers that the master turned down without touching the bus.</summary>
    public long Declined { get; init; }

    /// <summary>Messages to a slave that a START or STOP cut short inside a byte.</summary>
    public long CutMessages { get; init; }

    public long VoidMessages { get; init; }

    public long Spikes { get; init; }

    /// <summary>Falls of SCL within which SDA moved.</summary>
    public long SlowFalls { get; init; }

    /// <summary>Bytes read from a slave of which its behaviour fixed every bit.</summary>
    public long BytesChecked { get; init; }
}
