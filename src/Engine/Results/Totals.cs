namespace I2cConformance.Engine;

/// <summary>How many cases showed one finding, and the interval furthest past its limit in any of them.</summary>
internal sealed record Sighting(FindingKey Key, long Cases, Measurement? Worst);

/// <summary>What faults must share to be one finding.</summary>
internal readonly record struct FindingKey(Fault Rule, string? AcceptedBecause)
{
    public static FindingKey Of(Fault fault, Policy policy) =>
        new(policy.Graded(fault) with { Kind = "" }, policy.ReasonFor(fault));
}

/// <summary>The sums over some cases. They come out the same in whatever order and groups the cases are added.</summary>
internal sealed class Totals
{
    public Totals() { }

    public Totals(int rules) => Tallies = new Tally[rules];

    public long Cases { get; set; }

    public long Clocks { get; set; }

    public long Edges { get; set; }

    public long Effort { get; set; }

    public long Skipped { get; set; }

    public long Unsupported { get; set; }

    public Tally[] Tallies { get; init; } = [];

    public CoverageCounter Coverage { get; init; } = new();

    public TimingTable Timing { get; init; } = new();

    public List<Sighting> Sightings { get; init; } = [];

    public void Count(Outcome outcome, Policy policy, Func<Fault, bool> isFinding)
    {
        var assessment = outcome.Assessment;
        (Cases, Clocks, Edges, Effort) = (
            Cases + 1,
            Clocks + assessment.Clocks,
            Edges + outcome.Run.Effort.Edges,
            Effort + outcome.Cost
        );
        Add(assessment.Tallies.AsSpan());
        Coverage.Count(outcome);
        Timing.Add(assessment.Timing!);
        if (outcome.Violations.Count == 0)
            return;
        foreach (
            var key in outcome
                .Violations.Select(violation => violation.Fault)
                .Where(isFinding)
                .Select(fault => FindingKey.Of(fault, policy))
                .Distinct()
        )
            Add(new Sighting(key, 1, null));
        foreach (
            var worst in assessment
                .Violations.Select(group => group.Worst)
                .Where(worst => isFinding(worst.Fault) && outcome.Find(worst.Fault) is not null)
        )
            Add(new Sighting(FindingKey.Of(worst.Fault, policy), 0, worst.Measurement));
    }

    public void Add(Totals other)
    {
        (Cases, Clocks, Edges, Effort) = (
            Cases + other.Cases,
            Clocks + other.Clocks,
            Edges + other.Edges,
            Effort + other.Effort
        );
        (Skipped, Unsupported) = (Skipped + other.Skipped, Unsupported + other.Unsupported);
        Add(other.Tallies);
        Coverage.Add(other.Coverage);
        Timing.Add(other.Timing);
        other.Sightings.ForEach(Add);
    }

    void Add(ReadOnlySpan<Tally> more)
    {
        for (var rule = 0; rule < more.Length; rule++)
            Tallies[rule] += more[rule];
    }

    void Add(Sighting more)
    {
        if (Sightings.FindIndex(known => known.Key == more.Key) is not (>= 0 and var index))
            Sightings.Add(more);
        else
            Sightings[index] = new(
                more.Key,
                Sightings[index].Cases + more.Cases,
                Worse(Sightings[index].Worst, more.Worst)
            );
    }

    static Measurement? Worse(Measurement? a, Measurement? b) =>
        a is null
        || b is not null
            && (
                b.Excess > a.Excess
                || b.Excess == a.Excess && string.CompareOrdinal(b.Interval.What, a.Interval.What) < 0
            )
            ? b
            : a;
}
