using System.Collections.Immutable;
using static I2cConformance.Engine.CaseTraits;

namespace I2cConformance.Engine;

/// <summary>
/// Keeps a known hang or fatal crash from eating the run. Each such case costs thousands of ordinary ones, so after a
/// few the search passes over scenarios that look like them, and spends its time on the faults still unknown.
/// </summary>
internal sealed record Quarantine(ImmutableList<HashSet<string>> Patterns, ImmutableDictionary<Fault, long> Spent)
{
    const long Allowance = 50_000_000;

    public static IEnumerable<Fault> CostlyFaults(Outcome outcome) =>
        outcome
            .Violations.Select(violation => violation.Fault)
            .Where(fault =>
                fault.Rule == TargetRules.Terminates.Id || fault.Rule == TargetRules.NoCrash.Id && outcome.Run.WasForced
            );

    public bool Skips(TestCase scenario) =>
        !Patterns.IsEmpty && Patterns.Exists(Traits(scenario).Concat(Shape(scenario)).ToHashSet().IsSupersetOf);

    public bool Affords(Fault fault, long cost) => Spent.GetValueOrDefault(fault) + cost <= Allowance;

    public Quarantine Charged(Fault fault, long cost) =>
        this with
        {
            Spent = Spent.SetItem(fault, Spent.GetValueOrDefault(fault) + cost),
        };

    // Shrinking favours empty writes, so the minimal case cannot say which other shapes fail. The one at hand can.
    public Quarantine Having(Outcome outcome, Fault fault, TestCase? minimal) =>
        Charged(fault, outcome.Cost) with
        {
            Patterns =
                minimal is null || Affords(fault, outcome.Cost)
                    ? Patterns
                    : Patterns
                        .Add([.. Traits(minimal), .. Shape(minimal)])
                        .Add([.. Traits(minimal), .. Shape(outcome.Scenario)]),
        };
}
