namespace I2cConformance.Engine;

/// <summary>All that a report is made from, in a form that can be joined with the logs of other shards.</summary>
/// <remarks>A shard's file holds this as JSON, so its property names are part of a file format.</remarks>
internal sealed record RunLog
{
    /// <summary>The target's name.</summary>
    public required string Target { get; init; }

    public required Bench Bench { get; init; }

    /// <summary>Null for a master.</summary>
    public required SlaveIdentity? Slave { get; init; }

    public required ValueList<Rule> Rules { get; init; }

    public required Totals Totals { get; init; }

    public required ValueList<Discovery> Discoveries { get; init; }

    /// <summary>The report's notes, except those that depend on how far the search got.</summary>
    public required ValueList<string> Notes { get; init; }

    public required TimeSpan Elapsed { get; init; }

    /// <summary>Null for a replay.</summary>
    public SearchPlan? Plan { get; init; }

    /// <summary>Null for a whole search.</summary>
    public Shard? Shard { get; init; }

    /// <summary>How many cases of the sweep the search did not get to.</summary>
    public long SweepLeft { get; init; }

    public bool WasInterrupted { get; init; }

    /// <summary>Makes the report.</summary>
    public Report ToReport() => ReportBuilder.Build(this);
}

/// <summary>A fault, as the search first came upon it.</summary>
/// <param name="Place">The place in the search of the case that showed it.</param>
/// <param name="Seen">The violation in that case.</param>
/// <param name="Example">Its counterexample, or null if it did not happen again.</param>
/// <param name="Measures">How simple the counterexample is. See <see cref="CaseSpace.Measures"/>.</param>
internal sealed record Discovery(long Place, Violation Seen, Counterexample? Example, long[] Measures);

/// <summary>What the shards of one search have in common.</summary>
/// <param name="Fingerprint">It is the same for the same code under test.</param>
/// <param name="Seed">The seed that was asked for.</param>
/// <param name="Cases">The number of cases that was asked for, if any.</param>
/// <param name="Time">The time that was asked for, if any.</param>
/// <param name="Shards">How many shards there are.</param>
internal sealed record SearchPlan(string Fingerprint, ulong Seed, long? Cases, TimeSpan? Time, int Shards);
