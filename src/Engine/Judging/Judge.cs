namespace I2cConformance.Engine;

/// <summary>One case, run and judged.</summary>
internal sealed record Outcome(TestCase Scenario, Run Run, Assessment Assessment, ValueList<Violation> Violations)
{
    /// <summary>A watchdog or a new process takes about as long as this many pin calls.</summary>
    const long ForcedRunCost = 25_000_000;

    /// <summary>In pin calls.</summary>
    public long Cost => Run.Effort.Calls + 50L * Run.Trace.Samples.Length + (Run.WasForced ? ForcedRunCost : 0);

    public Violation? Find(Fault fault) => Violations.FirstOrDefault(violation => violation.Fault == fault);
}

/// <summary>Runs cases on a target and holds it to its own duties.</summary>
internal abstract class Judge : IDisposable
{
    ISession? session;

    protected Judge(Target target, ValueList<Rule> rules)
    {
        (Target, Specification) = (
            target,
            new Specification(target.Bench.Limits, [.. rules.Where(rule => Specification.Binds(rule, target.Role))])
        );
        var ids = rules.Concat(Specification.BuiltInRules).Select(rule => rule.Id).ToList();
        if (
            target
                .Bench.Policy.Grades.Select(grade => grade.Rule)
                .Concat(target.Bench.Policy.Acceptances.Select(acceptance => acceptance.Rule))
                .Except(ids)
                .FirstOrDefault() is
            { } unknown
        )
            throw new InputException(
                $"{target.Name}: its policy names '{Words.Excerpt(unknown)}', which is no rule.{Spelling.Suggestion(unknown, ids)}"
            );
        Bench = target.Bench with { Supports = target.Bench.Supports with { RegistersOnly = Session.RegistersOnly } };
    }

    public Target Target { get; }

    public Bench Bench { get; }

    public Specification Specification { get; }

    public abstract CaseSpace Space { get; }

    /// <summary>A case that retraces what the target has been through, for a fault that needs state left by earlier ones. Null if there is none.</summary>
    public virtual TestCase? History => null;

    /// <inheritdoc cref="ISession.KeepsState"/>
    public bool KeepsState => Session.KeepsState;

    /// <inheritdoc cref="ISession.LooksAhead"/>
    public bool LooksAhead => Session.LooksAhead;

    /// <summary>After <see cref="Dispose"/>, it is opened again if it is needed.</summary>
    protected ISession Session => session ??= Target.Open();

    public static Judge Of(Target target, ValueList<Rule> rules) =>
        target.Behaviour is { } behaviour ? new SlaveJudge(target, behaviour, rules) : new MasterJudge(target, rules);

    public void Dispose()
    {
        session?.Dispose();
        session = null;
    }

    /// <summary>Why the target cannot fairly be given a case, as a sentence, or null if it can.</summary>
    public abstract string? Objection(TestCase asked);

    /// <inheritdoc cref="ISession.Expect"/>
    public void Expect(ValueList<TestCase> cases, Patience patience) => Session.Expect(cases, patience);

    public abstract Outcome Run(TestCase asked, Patience patience, Isolation isolation);
}
