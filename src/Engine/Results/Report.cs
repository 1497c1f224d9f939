namespace I2cConformance.Engine;

/// <summary>What a run found, as data.</summary>
public sealed record Report
{
    /// <summary>The target's name.</summary>
    public required string Target { get; init; }

    /// <summary>The conditions that the target was tested under.</summary>
    public required Bench Bench { get; init; }

    /// <summary>Which slave was under test. Null for a master.</summary>
    internal SlaveIdentity? Slave { get; init; }

    /// <summary>The seed of the random cases. Null for a replay.</summary>
    public required ulong? Seed { get; init; }

    /// <summary>The share of the search that this report covers. Null for a whole search.</summary>
    public Shard? Shard { get; init; }

    /// <summary>How many cases were run. The runs that shrink and confirm a fault are not counted.</summary>
    public required long Cases { get; init; }

    /// <summary>How many SCL pulses were judged.</summary>
    public required long Clocks { get; init; }

    /// <summary>How many cycles of an HDL design's own clock were simulated, and not skipped.</summary>
    public long DesignCycles { get; init; }

    /// <summary>The wall time of the run, builds left out.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>The broken rules: errors first and accepted ones last, then in the order of the rules.</summary>
    public required ValueList<Finding> Findings { get; init; }

    /// <summary>The faults that the policy accepts, but that the search did not find.</summary>
    public ValueList<Acceptance> Stale { get; init; } = [];

    /// <summary>How often each rule held, was broken or could not be decided.</summary>
    public required ValueList<RuleResult> Rules { get; init; }

    /// <summary>What the wire carried in the cases that were run.</summary>
    public required Coverage Coverage { get; init; }

    /// <summary>What was not generated or not judged, and why.</summary>
    public required ValueList<string> Notes { get; init; }

    /// <summary>The run fails on any error that is not accepted. If it judged nothing, it does not pass.</summary>
    public Conclusion Conclusion
    {
        get
        {
            if (Findings.Any(finding => finding.Fails))
                return Conclusion.Fail;
            return Clocks > 0 ? Conclusion.Pass : Conclusion.Inconclusive;
        }
    }

    /// <summary>The times that the target kept, beside their limits.</summary>
    internal ValueList<TimingRow> Timing { get; init; } = [];

    /// <summary>What the report was made from. Merging needs it.</summary>
    internal RunLog? Log { get; init; }
}
