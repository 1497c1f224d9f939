namespace I2cConformance.Captures;

/// <summary>What the specification says of one capture, as data.</summary>
internal sealed record CaptureReport(string Name, string Format)
{
    /// <summary>Null if no pair of signals carries I²C.</summary>
    public Wiring? Wiring { get; init; }

    public Timebase Timebase { get; init; } = new Timebase.Exact();

    /// <summary>How far a measured interval may be from the true one.</summary>
    public Time Resolution { get; init; }

    /// <summary>The volts that SCL's and SDA's thresholds are shares of. Null for logic levels.</summary>
    public (double Scl, double Sda)? Supply { get; init; }

    /// <summary>Null if timing was not judged.</summary>
    public Mode? Mode { get; init; }

    public bool ModeIsInferred { get; init; }

    public double? ClockHertz { get; init; }

    public long Transactions { get; init; }

    public long Clocks { get; init; }

    /// <summary>How many spikes were filtered out.</summary>
    public long Spikes { get; init; }

    public bool IsCutShort { get; init; }

    /// <summary>Errors first and accepted ones last, then in the order of the rules.</summary>
    public ValueList<CaptureFinding> Findings { get; init; } = [];

    public ValueList<RuleResult> Rules { get; init; } = [];

    public ValueList<TimingRow> Timing { get; init; } = [];

    /// <summary>What was assumed or left out, and why.</summary>
    public ValueList<string> Notes { get; init; } = [];

    public Conclusion Conclusion
    {
        get
        {
            if (Findings.Any(finding => finding is { Severity: Severity.Error, AcceptedBecause: null }))
                return Conclusion.Fail;
            return Clocks > 0 ? Conclusion.Pass : Conclusion.Inconclusive;
        }
    }
}
