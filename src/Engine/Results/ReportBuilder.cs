namespace I2cConformance.Engine;

/// <summary>Turns a <see cref="RunLog"/> into a <see cref="Report"/>. The bench's policy is applied here.</summary>
internal static class ReportBuilder
{
    static readonly Comparer<long[]> SimplestFirst = Comparer<long[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    public static Report Build(RunLog log)
    {
        var findings = Findings(log);
        var coverage = log.Totals.Coverage.ToCoverage(isOfSlave: log.Slave is not null);
        var timing = log.Totals.Timing.Rows(log.Bench.DataLimits);
        return new()
        {
            Log = log,
            Target = log.Target,
            Bench = log.Bench,
            Slave = log.Slave,
            Seed = log.Plan?.Seed,
            Shard = log.Shard,
            Cases = log.Totals.Cases,
            Clocks = log.Totals.Clocks,
            DesignCycles = log.Totals.Edges / 2,
            Elapsed = log.Elapsed,
            Findings = findings,
            Stale = StaleAcceptances(log),
            Rules = RuleResults(log, findings),
            Timing = [.. timing.Where(row => !log.Bench.Policy.IsOff(row.Parameter.RuleId))],
            Coverage = coverage,
            Notes = [.. log.Notes, .. SearchNotes.OnProgress(log), .. SearchNotes.OnCoverage(coverage)],
        };
    }

    /// <summary>Errors come first and accepted findings last. Equal ones are in the order of the rules.</summary>
    static ValueList<Finding> Findings(RunLog log)
    {
        var policy = log.Bench.Policy;
        var discoveries = log
            .Discoveries.Where(discovery => !policy.IsOff(discovery.Seen.Fault.Rule))
            .ToLookup(discovery => FindingKey.Of(discovery.Seen.Fault, policy));
        var findings = log
            .Totals.FindingCounts.Where(count => discoveries.Contains(count.Key))
            .Select(count => FindingOf(count, [.. discoveries[count.Key]], policy))
            .OrderBy(finding => finding.AcceptedBecause is not null)
            .ThenByDescending(finding => finding.Severity)
            .ThenBy(finding => PositionOf(finding.Rule, log.Rules))
            .ThenBy(finding => finding.Violation.Fault.Kind, StringComparer.Ordinal);
        return [.. findings];
    }

    static int PositionOf(Rule rule, ValueList<Rule> rules) => rules.TakeWhile(other => other.Id != rule.Id).Count();

    /// <summary>One finding, from a discovery for each way in which its rule was broken.</summary>
    static Finding FindingOf(FindingCount count, List<Discovery> discoveries, Policy policy)
    {
        var counterexamples = InReportOrder(discoveries)
            .Select(example => example with { Violation = policy.Graded(example.Violation) })
            .ToList();
        var violation = counterexamples.FirstOrDefault()?.Violation ?? policy.Graded(discoveries[0].Seen);
        return new(violation, count.Cases, [.. counterexamples])
        {
            Worst = count.Worst,
            AcceptedBecause = count.Key.AcceptedBecause,
        };
    }

    /// <summary>
    /// The simplest counterexample comes first. Of two with the same shape, one that loses something outright says more
    /// than one that misses a limit by a nanosecond.
    /// </summary>
    static IEnumerable<Counterexample> InReportOrder(List<Discovery> discoveries) =>
        discoveries
            .Where(discovery => discovery.Example is not null)
            .OrderBy(discovery => discovery.Measures[..CaseSpace.MeasuresOfShape], SimplestFirst)
            .ThenBy(discovery => discovery.Example!.Violation.Measurement is not null)
            .ThenBy(discovery => discovery.Measures, SimplestFirst)
            .ThenBy(discovery => discovery.Seen.Fault.Kind, StringComparer.Ordinal)
            .Select(discovery => discovery.Example!);

    static ValueList<Acceptance> StaleAcceptances(RunLog log)
    {
        // Only a whole search can say that a fault no longer occurs.
        if (log.Plan is null || log.Shard?.Count > 1 || log.WasInterrupted)
            return [];
        return log.Bench.Policy.Stale([.. log.Discoveries.Select(discovery => discovery.Seen.Fault)]);
    }

    static ValueList<RuleResult> RuleResults(RunLog log, ValueList<Finding> findings)
    {
        var policy = log.Bench.Policy;
        var results = log.Rules.Zip(log.Totals.Tallies, ResultOf);
        return [.. results.Where(result => result.IsWorthListing && !policy.IsOff(result.Rule.Id))];

        // A violation that was put down to another cause, or was refuted, does not count against its rule.
        RuleResult ResultOf(Rule rule, Tally tally)
        {
            var hasFinding = findings.Any(finding => finding.Rule.Id == rule.Id);
            return new(policy.Graded(rule), hasFinding ? tally : tally with { Violated = 0 });
        }
    }
}
