namespace I2cConformance.Engine;

/// <summary>What came of running a batch, up to the first case that could teach the search something.</summary>
/// <param name="State">The state that the cases were run in.</param>
/// <param name="End">The index in the batch after the last case that was dealt with.</param>
/// <param name="Totals">The sums over the cases, without the pending one.</param>
/// <param name="Costs">What each known hang or crash cost in those cases, in pin calls.</param>
/// <param name="Pending">The outcome of the last case, if it needs <see cref="Triage"/> before the next is run.</param>
internal sealed record BatchResult(
    SearchState State,
    int End,
    Totals Totals,
    IReadOnlyDictionary<Fault, long> Costs,
    Outcome? Pending
)
{
    /// <summary>Whether the cases would have gone the same way in a later state. If not, they must be rerun.</summary>
    public bool IsValidIn(SearchState later) =>
        later.Patience == State.Patience
        && later.Quarantine.SkipsTheSameAs(State.Quarantine)
        && Costs.All(cost => later.Quarantine.Affords(cost.Key, cost.Value));
}
