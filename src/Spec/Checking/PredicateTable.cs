namespace I2cConformance.Spec;

/// <summary>A predicate, and the index of the rule that it belongs to.</summary>
internal sealed record RulePredicate(int RuleIndex, Clause Clause);

/// <summary>The predicates of some rules, sorted by the kind of element that they are asked of.</summary>
internal sealed class PredicateTable
{
    readonly RulePredicate[][] byKind;

    /// <param name="rules">The rules.</param>
    /// <param name="isWanted">Chooses among their predicates.</param>
    public PredicateTable(ValueList<Rule> rules, Func<Clause, bool> isWanted)
    {
        List<RulePredicate> wanted = [];
        for (var index = 0; index < rules.Count; index++)
        {
            foreach (var clause in rules[index].Clauses.AsSpan())
            {
                if (isWanted(clause))
                    wanted.Add(new RulePredicate(index, clause));
            }
        }
        byKind = Array.ConvertAll(ElementKinds.All, kind => wanted.FindAll(one => one.Clause.Covers(kind)).ToArray());
    }

    public RulePredicate[] this[ElementKind kind] => byKind[(int)kind];

    /// <summary>The first reason of a type that any of the rules gives for an element. Null if none does.</summary>
    public TReason? FirstReason<TReason>(Element element, Limits limits)
        where TReason : Reason
    {
        foreach (var predicate in this[element.Kind])
        {
            var verdict = predicate.Clause.Ask(element, limits);
            if (verdict.AsBroken?.Reason is TReason reason)
                return reason;
        }
        return null;
    }
}
