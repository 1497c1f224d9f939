using System.Collections.Immutable;

namespace I2cConformance.Engine;

/// <summary>
/// Keeps a known hang or fatal crash from using up the run. Each such case costs as much as thousands of ordinary ones,
/// so after a few the search skips the cases that look like them, and spends its time on the faults still unknown.
/// </summary>
/// <param name="Patterns">Sets of <see cref="CaseTraits"/>. A case that has all of any one set is skipped.</param>
/// <param name="Spent">What each hang or crash has cost so far, in pin calls.</param>
internal sealed record Quarantine(ImmutableList<HashSet<string>> Patterns, ImmutableDictionary<Fault, long> Spent)
{
    /// <summary>What one fault may cost before cases like it are skipped, in pin calls.</summary>
    const long Allowance = 50_000_000;

    public static Quarantine Empty { get; } = new(Patterns: [], Spent: []);

    /// <summary>The outcome's hangs, and its crashes if it took a new process or the like to get past them.</summary>
    public static IEnumerable<Fault> CostlyFaults(Outcome outcome) =>
        outcome
            .Violations.Select(violation => violation.Fault)
            .Where(fault => fault.IsHang() || (fault.IsCrash() && outcome.Run.WasForced));

    public bool Skips(TestCase testCase)
    {
        if (Patterns.IsEmpty)
            return false;
        HashSet<string> traits = [.. CaseTraits.Of(testCase), .. CaseTraits.ShapeOf(testCase)];
        return Patterns.Exists(traits.IsSupersetOf);
    }

    /// <summary>Patterns are only ever added, so the same list means that none has been.</summary>
    public bool SkipsTheSameAs(Quarantine earlier) => ReferenceEquals(Patterns, earlier.Patterns);

    /// <summary>Whether a fault would still be within its allowance after this further cost.</summary>
    public bool Affords(Fault fault, long cost) => Spent.GetValueOrDefault(fault) + cost <= Allowance;

    public Quarantine WithCost(Fault fault, long cost) =>
        this with
        {
            Spent = Spent.SetItem(fault, Spent.GetValueOrDefault(fault) + cost),
        };

    /// <summary>Charges a fault for one more case. Past its allowance, cases like that one are skipped.</summary>
    /// <param name="outcome">The case that hung or crashed.</param>
    /// <param name="fault">The hang or crash.</param>
    /// <param name="smallest">The fault's counterexample. Without one, nothing says which cases to skip.</param>
    public Quarantine WithCase(Outcome outcome, Fault fault, TestCase? smallest)
    {
        var charged = WithCost(fault, outcome.Cost);
        if (smallest is null || Affords(fault, outcome.Cost))
            return charged;

        // Shrinking favours empty writes, so the smallest case cannot say which other shapes fail. The one at hand can.
        HashSet<string> likeSmallest = [.. CaseTraits.Of(smallest), .. CaseTraits.ShapeOf(smallest)];
        HashSet<string> likeThisOne = [.. CaseTraits.Of(smallest), .. CaseTraits.ShapeOf(outcome.Case)];
        return charged with { Patterns = Patterns.Add(likeSmallest).Add(likeThisOne) };
    }
}
