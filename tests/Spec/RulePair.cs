using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>Two traces that pin a rule down: one keeps it, and one breaks it and no other rule.</summary>
/// <param name="Rule">The rule's id.</param>
/// <param name="How">What is wrong in the second trace.</param>
/// <param name="Keeps">It must exercise the rule, and break none.</param>
/// <param name="Breaks">It must break this rule alone.</param>
internal sealed record RulePair(string Rule, string How, Trace Keeps, Trace Breaks)
{
    /// <summary>The profile under which the rule applies.</summary>
    public Profile Profile { get; init; }

    public string Name => $"{Rule}, {How}";

    public static void KeptAndBroken(Specification specification, string rule, Trace keeps, Trace breaks)
    {
        var kept = specification.Check(keeps);
        var index = specification.Rules.Select(known => known.Id).ToList().IndexOf(rule);
        HasNoViolations(kept);
        Equal(kept.Tallies[index].Standing, Standing.Held);
        Same(specification.Check(breaks).BrokenRules().Distinct(), rule);
    }
}
