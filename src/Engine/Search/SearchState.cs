using System.Collections.Immutable;

namespace I2cConformance.Engine;

/// <summary>
/// All that a search has learnt that bears on how the next case is made, run and counted. It is immutable, so a job can
/// run a batch on a snapshot while the search goes on.
/// </summary>
/// <param name="Space">The cases that the target can be given, with the time scales that calibration found.</param>
/// <param name="Patience">How long the target is waited for.</param>
/// <param name="Quarantine">Which cases are skipped.</param>
/// <param name="Settled">The faults that need no more shrinking or confirming, and whether each is a finding.</param>
internal sealed record SearchState(
    CaseSpace Space,
    Patience Patience,
    Quarantine Quarantine,
    ImmutableDictionary<Fault, bool> Settled
)
{
    public static SearchState Initial(CaseSpace space) => new(space, Patience.Quick, Quarantine.Empty, Settled: []);

    public bool IsSettled(Fault fault) => Settled.ContainsKey(fault);

    public bool IsFinding(Fault fault) => Settled.GetValueOrDefault(fault);

    public SearchState WithSettled(Fault fault, bool isFinding) =>
        this with
        {
            Settled = Settled.Add(fault, isFinding),
        };
}
