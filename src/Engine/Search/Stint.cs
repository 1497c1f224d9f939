using System.Collections.Immutable;

namespace I2cConformance.Engine;

/// <summary>Some evenly spaced places of a search, and the way to get the case at each.</summary>
internal sealed record Block(long First, int Stride, int Count, Func<long, TestCase> CaseAt)
{
    public long PlaceOf(int index) => First + (long)index * Stride;
}

/// <summary>All that a search has learnt that bears on how the next case is run and counted.</summary>
/// <param name="Patience">What it is run with.</param>
/// <param name="Quarantine">What is passed over.</param>
/// <param name="Settled">The faults that need no more looking into, and whether each is a finding.</param>
internal sealed record Stance(Patience Patience, Quarantine Quarantine, ImmutableDictionary<Fault, bool> Settled);

/// <summary>A run through a block's cases, up to the first that might change the stance.</summary>
internal sealed class Stint
{
    readonly Stance stance;
    readonly Dictionary<Fault, long> costs = [];

    public Stint(Judge judge, Block block, int from, Stance stance, Func<bool> isOver)
    {
        (this.stance, Totals) = (stance, new(judge.Specification.Rules.Count));

        // Cases are drawn early only for a session that looks ahead. Live objects slow each collection, and that stops every job.
        Queue<Drawn> early = [];
        if (judge.LooksAhead)
        {
            early = new(Enumerable.Range(from, block.Count - from).Select(Draw));
            judge.Expect(
                [
                    .. early
                        .Where(entry => entry is { IsSupported: true, IsSkipped: false })
                        .Select(entry => entry.Scenario),
                ],
                stance.Patience
            );
        }
        for (End = from; End < block.Count && Eventful is null && !isOver(); End++)
        {
            var (scenario, isSupported, isSkipped) = early.TryDequeue(out var drawn) ? drawn : Draw(End);
            if (!isSupported)
                Totals.Unsupported++;
            else if (isSkipped)
                Totals.Skipped++;
            // The signal that ends a search may have killed the target too.
            else if (
                judge.Run(scenario, stance.Patience, Isolation.Shared) is var outcome
                && !(outcome.Run.WasForced && isOver())
            )
                Take(outcome, judge.Bench.Policy);
        }

        Drawn Draw(int index)
        {
            var scenario = block.CaseAt(block.PlaceOf(index));
            return new(scenario, judge.Objection(scenario) is null, stance.Quarantine.Skips(scenario));
        }
    }

    /// <summary>Of all but the eventful case.</summary>
    public Totals Totals { get; }

    /// <summary>The index after its last case.</summary>
    public int End { get; }

    public Outcome? Eventful { get; private set; }

    /// <summary>What its known hangs and crashes cost.</summary>
    public IReadOnlyDictionary<Fault, long> Costs => costs;

    /// <summary>Whether its cases would have gone the same way from a later stance.</summary>
    public bool Holds(Stance later) =>
        later.Patience == stance.Patience
        && later.Quarantine.Patterns == stance.Quarantine.Patterns
        && costs.All(cost => later.Quarantine.Affords(cost.Key, cost.Value));

    void Take(Outcome outcome, Policy policy)
    {
        var costly = outcome.Violations.Count == 0 ? [] : Quarantine.CostlyFaults(outcome).ToArray();
        if (
            outcome.Violations.Any(violation => !stance.Settled.ContainsKey(violation.Fault))
            || costly.Any(fault => !stance.Quarantine.Affords(fault, costs.GetValueOrDefault(fault) + outcome.Cost))
        )
        {
            Eventful = outcome;
            return;
        }
        foreach (var fault in costly)
            costs[fault] = costs.GetValueOrDefault(fault) + outcome.Cost;
        Totals.Count(outcome, policy, stance.Settled.GetValueOrDefault);
    }

    readonly record struct Drawn(TestCase Scenario, bool IsSupported, bool IsSkipped);
}
