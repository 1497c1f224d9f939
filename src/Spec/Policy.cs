namespace I2cConformance.Spec;

/// <summary>A known fault, which stays in the report and does not fail the run.</summary>
/// <param name="Rule">The rule's id.</param>
/// <param name="Reason">Why it can be lived with.</param>
/// <param name="Kinds">The ways of breaking the rule that are accepted, as <see cref="Fault.Kind"/> has them. Empty for every way.</param>
public sealed record Acceptance(string Rule, string Reason, ValueList<string> Kinds)
{
    internal bool Covers(Fault fault) =>
        fault.Rule == Rule && (Kinds.Count == 0 || Kinds.Contains(fault.Kind, StringComparer.OrdinalIgnoreCase));
}

/// <summary>A severity in place of a rule's own. Null switches the rule off.</summary>
public sealed record Grade(string Rule, Severity? Severity);

/// <summary>What a team has decided about the rules. It changes how findings are reported, and never what is found.</summary>
public sealed record Policy
{
    public ValueList<Grade> Grades { get; init; } = [];

    public ValueList<Acceptance> Acceptances { get; init; } = [];

    internal IEnumerable<string> Notes =>
        Grades.Select(grade =>
            grade.Severity is { } severity
                ? $"The severity of {grade.Rule} is set to {severity.Name()}."
                : $"The rule {grade.Rule} is switched off."
        );

    public Policy Off(string rule) => With(new(rule, null));

    public Policy WithSeverity(string rule, Severity severity) => With(new(rule, severity));

    public Policy Accept(string rule, string reason, params ValueList<string> kinds) =>
        this with
        {
            Acceptances = [.. Acceptances, new(rule, reason, kinds)],
        };

    internal bool IsOff(string rule) => Grades.Contains(new(rule, null));

    internal Fault Graded(Fault fault) => fault with { Severity = SeverityOf(fault.Rule) ?? fault.Severity };

    internal Rule Graded(Rule rule) => rule with { Severity = SeverityOf(rule.Id) ?? rule.Severity };

    internal Violation Graded(Violation violation) => violation with { Fault = Graded(violation.Fault) };

    /// <summary>Null if the fault is not accepted.</summary>
    internal string? ReasonFor(Fault fault) =>
        Acceptances.FirstOrDefault(acceptance => acceptance.Covers(fault))?.Reason;

    /// <summary>The acceptances, or those kinds of them, that none of these faults needs.</summary>
    internal ValueList<Acceptance> Stale(IReadOnlyCollection<Fault> found) =>
        [
            .. from acceptance in Acceptances
            let unused = acceptance
                .Kinds.Where(kind => !found.Any((acceptance with { Kinds = [kind] }).Covers))
                .ToList()
            where unused.Count > 0 || !found.Any(acceptance.Covers)
            select acceptance with
            {
                Kinds = [.. unused],
            },
        ];

    Severity? SeverityOf(string rule) => Grades.FirstOrDefault(grade => grade.Rule == rule)?.Severity;

    Policy With(Grade grade) => this with { Grades = [.. Grades.Where(other => other.Rule != grade.Rule), grade] };
}
