using static I2cConformance.Engine.CaseTraits;

namespace I2cConformance.Engine;

/// <summary>
/// Keeps a known hang or fatal crash from eating the run. Each such case costs thousands of ordinary ones, so after a
/// few the search passes over scenarios that look like them, and spends its time on the faults still unknown.
/// </summary>
internal sealed class Quarantine
{
    /// <summary>In pin calls, the unit of effort. A watchdog or a new process takes about as long as this many.</summary>
    public const long ForcedRunCost = 25_000_000;

    const long Allowance = 50_000_000;

    readonly List<HashSet<string>> patterns = [];
    readonly Dictionary<Fault, long> spent = [];

    public long Skipped { get; private set; }

    public bool Skips(TestCase scenario)
    {
        if (patterns.Count == 0 || Traits(scenario).Concat(Shape(scenario)).ToHashSet() is var traits && !patterns.Exists(traits.IsSupersetOf))
            return false;
        Skipped++;
        return true;
    }

    public void Observe(Outcome outcome, Fault fault, TestCase minimal)
    {
        var isCostly = fault.Rule == TargetRules.Terminates.Id || fault.Rule == TargetRules.NoCrash.Id && outcome.Run.WasForced;
        if (!isCostly || (spent[fault] = spent.GetValueOrDefault(fault) + CostOf(outcome)) <= Allowance)
            return;

        // Shrinking favours empty writes, so the minimal case cannot say which other shapes fail. This one can.
        patterns.Add([.. Traits(minimal), .. Shape(minimal)]);
        patterns.Add([.. Traits(minimal), .. Shape(outcome.Scenario)]);
    }

    public static long CostOf(Outcome outcome) => outcome.Run.Effort.Calls + 50L * outcome.Run.Trace.Samples.Length + (outcome.Run.WasForced ? ForcedRunCost : 0);
}
