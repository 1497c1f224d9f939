namespace I2cConformance.Spec;

/// <summary>A predicate, and the index of the rule that it belongs to.</summary>
internal sealed record RulePredicate(int RuleIndex, Func<Element, Limits, Verdict> Ask);

/// <summary>The predicates of some rules, sorted by the kind of element that they are asked of.</summary>
internal sealed class PredicateTable
{
    readonly RulePredicate[][] byKind;

    public PredicateTable(ValueList<Rule> rules, Func<Clause, bool>? only = null) =>
        byKind = Array.ConvertAll(ElementKinds.All, kind => Covering(kind, rules, only));

    /// <summary>
    /// The built-in rules decide where a target falls out of step, whichever rules a user has chosen to have reported.
    /// </summary>
    public static PredicateTable BuiltIn => field ??= new PredicateTable(Specification.BuiltInRules);

    public RulePredicate[] this[ElementKind kind] => byKind[(int)kind];

    /// <summary>The first reason of a type that any of the rules gives for an element. Null if none does.</summary>
    public TReason? FirstReason<TReason>(Element element, Limits limits)
        where TReason : Reason
    {
        foreach (var predicate in this[element.Kind])
        {
            if (predicate.Ask(element, limits).AsBroken?.Reason is TReason reason)
                return reason;
        }
        return null;
    }

    static RulePredicate[] Covering(ElementKind kind, ValueList<Rule> rules, Func<Clause, bool>? only)
    {
        List<RulePredicate> predicates = [];
        for (var index = 0; index < rules.Count; index++)
        {
            foreach (var clause in rules[index].Clauses.AsSpan())
            {
                if (clause.Covers(kind) && (only is null || only(clause)))
                    predicates.Add(new RulePredicate(index, clause.Predicate));
            }
        }
        return [.. predicates];
    }
}
