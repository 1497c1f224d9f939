namespace I2cConformance.Spec;

/// <summary>A known fault, which stays in the report and does not fail the run.</summary>
/// <param name="Rule">The rule's id.</param>
/// <param name="Reason">Why it can be lived with.</param>
/// <param name="Kinds">The values of <see cref="Fault.Kind"/> that are accepted. Empty for all of them.</param>
public sealed record Acceptance(string Rule, string Reason, ValueList<string> Kinds)
{
    internal bool Covers(Fault fault) =>
        fault.Rule == Rule && (Kinds.Count == 0 || Kinds.Contains(fault.Kind, StringComparer.OrdinalIgnoreCase));

    /// <summary>The part of this acceptance that none of these faults needs. Null if all of it is needed.</summary>
    internal Acceptance? Unneeded(IReadOnlyCollection<Fault> found)
    {
        if (Kinds.Count == 0)
            return found.Any(Covers) ? null : this;
        ValueList<string> unneeded = [.. Kinds.Where(kind => !found.Any(OfOneKind(kind).Covers))];
        return unneeded.Count == 0 ? null : this with { Kinds = unneeded };
    }

    Acceptance OfOneKind(string kind) => this with { Kinds = [kind] };
}

/// <summary>A severity in place of a rule's own.</summary>
/// <param name="Rule">The rule's id.</param>
/// <param name="Severity">Null switches the rule off.</param>
public sealed record Grade(string Rule, Severity? Severity);

/// <summary>What a team has decided about the rules. It changes how findings are reported, not what is found.</summary>
public sealed record Policy
{
    /// <summary>The rules that are switched off, or that have another severity.</summary>
    public ValueList<Grade> Grades { get; init; } = [];

    /// <summary>The known faults.</summary>
    public ValueList<Acceptance> Acceptances { get; init; } = [];

    internal IEnumerable<string> Notes =>
        Grades.Select(grade =>
            grade.Severity is { } severity
                ? $"The severity of {grade.Rule} is set to {severity.Name()}."
                : $"The rule {grade.Rule} is switched off."
        );

    /// <summary>The policy with a rule switched off.</summary>
    public Policy Off(string rule) => With(new Grade(rule, Severity: null));

    /// <summary>The policy with another severity for a rule.</summary>
    public Policy WithSeverity(string rule, Severity severity) => With(new Grade(rule, severity));

    /// <summary>The policy with one more known fault.</summary>
    /// <param name="rule">The rule's id.</param>
    /// <param name="reason">Why the fault can be lived with.</param>
    /// <param name="kinds">The ways of breaking the rule that are accepted. Give none to accept all.</param>
    public Policy Accept(string rule, string reason, params ValueList<string> kinds) =>
        this with
        {
            Acceptances = [.. Acceptances, new Acceptance(rule, reason, kinds)],
        };

    internal bool IsOff(string rule) => Grades.Contains(new Grade(rule, Severity: null));

    internal Fault Graded(Fault fault) => fault with { Severity = SeverityOf(fault.Rule) ?? fault.Severity };

    internal Rule Graded(Rule rule) => rule with { Severity = SeverityOf(rule.Id) ?? rule.Severity };

    internal Violation Graded(Violation violation) => violation with { Fault = Graded(violation.Fault) };

    /// <summary>Why a fault is accepted. Null if it is not.</summary>
    internal string? ReasonFor(Fault fault) =>
        Acceptances.FirstOrDefault(acceptance => acceptance.Covers(fault))?.Reason;

    /// <summary>The acceptances, or those kinds of them, that none of these faults needs.</summary>
    internal ValueList<Acceptance> Stale(IReadOnlyCollection<Fault> found) =>
        [.. Acceptances.Select(acceptance => acceptance.Unneeded(found)).OfType<Acceptance>()];

    Severity? SeverityOf(string rule) => Grades.FirstOrDefault(grade => grade.Rule == rule)?.Severity;

    Policy With(Grade grade) => this with { Grades = [.. Grades.Where(other => other.Rule != grade.Rule), grade] };
}
