using System.Text.Json.Serialization;

namespace I2cConformance.Engine;

/// <summary>
/// The sums over some cases. They come out the same in whatever order and groups the cases are added, which is what
/// lets jobs and shards work apart. They are mutable because every case of a search is added to them.
/// </summary>
internal sealed class Totals
{
    /// <summary>For reading a shard's file.</summary>
    public Totals() { }

    public Totals(int ruleCount) => Tallies = new Tally[ruleCount];

    public long Cases { get; set; }

    /// <summary>The SCL pulses that were judged.</summary>
    public long Clocks { get; set; }

    /// <summary>The edges of an HDL design's own clock that were simulated.</summary>
    public long Edges { get; set; }

    /// <summary>What the cases cost, in pin calls.</summary>
    public long Effort { get; set; }

    /// <summary>The cases that the <see cref="Quarantine"/> kept from being run.</summary>
    public long Skipped { get; set; }

    /// <summary>The generated cases that were not run because the target does not support them.</summary>
    public long Unsupported { get; set; }

    /// <summary>One for each rule, in the order of the rules.</summary>
    public Tally[] Tallies { get; init; } = [];

    public CoverageCounter Coverage { get; init; } = new();

    public TimingTable Timing { get; init; } = new();

    [JsonPropertyName("Sightings")]
    public List<FindingCount> FindingCounts { get; init; } = [];

    /// <summary>Adds one case.</summary>
    /// <param name="outcome">What the case showed.</param>
    /// <param name="policy">It decides which faults are the same finding.</param>
    /// <param name="isFinding">Whether a fault is to be reported. One that was refuted is not.</param>
    public void Count(Outcome outcome, Policy policy, Func<Fault, bool> isFinding)
    {
        Cases++;
        Clocks += outcome.Assessment.Clocks;
        Edges += outcome.Run.Effort.ClockEdges;
        Effort += outcome.Cost;
        AddTallies(outcome.Assessment.Tallies.AsSpan());
        Coverage.Count(outcome);
        Timing.Add(outcome.Assessment.Timing!);
        if (outcome.Violations.Count > 0)
            CountFindings(outcome, policy, isFinding);
    }

    public void Add(Totals other)
    {
        Cases += other.Cases;
        Clocks += other.Clocks;
        Edges += other.Edges;
        Effort += other.Effort;
        Skipped += other.Skipped;
        Unsupported += other.Unsupported;
        AddTallies(other.Tallies);
        Coverage.Add(other.Coverage);
        Timing.Add(other.Timing);
        other.FindingCounts.ForEach(AddFindingCount);
    }

    void CountFindings(Outcome outcome, Policy policy, Func<Fault, bool> isFinding)
    {
        var faults = outcome.Violations.Select(violation => violation.Fault).Where(isFinding);
        foreach (var key in faults.Select(fault => FindingKey.Of(fault, policy)).Distinct())
            AddFindingCount(new(key, Cases: 1, Worst: null));

        // The assessment knows the worst violation of each fault, but also has faults that the judge did not uphold.
        foreach (var worst in outcome.Assessment.Violations.Select(group => group.Worst))
        {
            if (isFinding(worst.Fault) && outcome.Find(worst.Fault) is not null)
                AddFindingCount(new(FindingKey.Of(worst.Fault, policy), Cases: 0, worst.Measurement));
        }
    }

    void AddTallies(ReadOnlySpan<Tally> more)
    {
        for (var rule = 0; rule < more.Length; rule++)
            Tallies[rule] += more[rule];
    }

    void AddFindingCount(FindingCount more)
    {
        var index = FindingCounts.FindIndex(known => known.Key == more.Key);
        if (index < 0)
            FindingCounts.Add(more);
        else
            FindingCounts[index] = FindingCounts[index].Plus(more);
    }
}
