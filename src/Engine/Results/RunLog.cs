namespace I2cConformance.Engine;

/// <summary>A fault, as the search first came upon it.</summary>
/// <param name="Place">Of the case that showed it.</param>
/// <param name="Seen">In that case.</param>
/// <param name="Example">Null if it did not happen again.</param>
/// <param name="Measures">How simple the example is.</param>
internal sealed record Discovery(long Place, Violation Seen, Counterexample? Example, long[] Measures);

/// <summary>What the shards of one search have in common.</summary>
internal sealed record Plan(string Fingerprint, ulong Seed, long? Cases, TimeSpan? Time, int Shards);

/// <summary>All that a report is made from, in a form that can be joined with those of other shards.</summary>
internal sealed record RunLog
{
    public required string Target { get; init; }

    public required Bench Bench { get; init; }

    public required SlaveIdentity? Slave { get; init; }

    public required ValueList<Rule> Rules { get; init; }

    public required Totals Totals { get; init; }

    public required ValueList<Discovery> Discoveries { get; init; }

    /// <summary>Those that do not depend on how far the search got.</summary>
    public required ValueList<string> Notes { get; init; }

    public required TimeSpan Elapsed { get; init; }

    /// <summary>Null for a replay.</summary>
    public Plan? Plan { get; init; }

    public Shard? Shard { get; init; }

    public long SweepLeft { get; init; }

    public bool WasInterrupted { get; init; }

    public Report Close()
    {
        var (policy, coverage) = (Bench.Policy, Totals.Coverage.Result(isOfSlave: Slave is not null));
        var reported = Discoveries
            .Where(discovery => !policy.IsOff(discovery.Seen.Fault.Rule))
            .ToLookup(discovery => FindingKey.Of(discovery.Seen.Fault, policy));
        ValueList<Finding> findings =
        [
            .. Totals
                .Sightings.Where(sighting => reported.Contains(sighting.Key))
                .Select(sighting => FindingOf(sighting, [.. reported[sighting.Key]]))
                .OrderBy(finding => finding.AcceptedBecause is not null)
                .ThenByDescending(finding => finding.Severity)
                .ThenBy(finding => Rules.TakeWhile(rule => rule.Id != finding.Rule.Id).Count())
                .ThenBy(finding => finding.Violation.Fault.Kind, StringComparer.Ordinal),
        ];
        return new()
        {
            Log = this,
            Target = Target,
            Bench = Bench,
            Slave = Slave,
            Seed = Plan?.Seed,
            Shard = Shard,
            Cases = Totals.Cases,
            Clocks = Totals.Clocks,
            DesignCycles = Totals.Edges / 2,
            Elapsed = Elapsed,
            Findings = findings,
            // Only a whole search can say that a fault no longer occurs.
            Stale =
                Plan is null || Shard?.Count > 1 || WasInterrupted
                    ? []
                    : policy.Stale([.. Discoveries.Select(discovery => discovery.Seen.Fault)]),
            // A violation that was put down to another cause, or was not confirmed, does not count against its rule.
            Rules =
            [
                .. Rules
                    .Zip(Totals.Tallies, (rule, tally) =>
                        new RuleResult(
                            policy.Graded(rule),
                            findings.Any(finding => finding.Rule.Id == rule.Id) ? tally : tally with { Violated = 0 }
                        )
                    )
                    .Where(result => result.IsWorthListing && !policy.IsOff(result.Rule.Id)),
            ],
            Timing = [.. Totals.Timing.Rows(Bench.DataLimits).Where(row => !policy.IsOff(row.Parameter.RuleId))],
            Coverage = coverage,
            Notes = [.. Notes, .. Engine.Notes.OnProgress(this), .. Engine.Notes.OnCoverage(coverage)],
        };
    }

    /// <summary>Of equally simple examples, one that loses something outright says more than one that misses a limit by a nanosecond.</summary>
    Finding FindingOf(Sighting sighting, List<Discovery> kinds)
    {
        var order = Comparer<long[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        ValueList<Counterexample> examples =
        [
            .. kinds
                .Where(kind => kind.Example is not null)
                .OrderBy(kind => kind.Measures[..CaseSpace.MeasuresOfShape], order)
                .ThenBy(kind => kind.Example!.Violation.Measurement is not null)
                .ThenBy(kind => kind.Measures, order)
                .ThenBy(kind => kind.Seen.Fault.Kind, StringComparer.Ordinal)
                .Select(kind => kind.Example! with { Violation = Bench.Policy.Graded(kind.Example.Violation) }),
        ];
        return new(
            examples is [var simplest, ..] ? simplest.Violation : Bench.Policy.Graded(kinds[0].Seen),
            sighting.Cases,
            examples
        )
        {
            Worst = sighting.Worst,
            AcceptedBecause = sighting.Key.AcceptedBecause,
        };
    }
}
