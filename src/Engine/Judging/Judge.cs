namespace I2cConformance.Engine;

/// <summary>Runs cases on a target, and puts their traces to the rules that bind its role.</summary>
internal abstract class Judge : IDisposable
{
    ISession? session;

    protected Judge(Target target, ValueList<Rule> rules)
    {
        Target = target;
        var binding = rules.Where(rule => Specification.Binds(rule, target.Role));
        Specification = new Specification(target.Bench.Limits, [.. binding]);
        RefuseUnknownRulesInPolicy(target, rules);

        // Which functions a master has is known only once it is loaded.
        var supports = target.Bench.Supports with { RegistersOnly = Session.RegistersOnly };
        Bench = target.Bench with { Supports = supports };
    }

    public Target Target { get; }

    public Bench Bench { get; }

    public Specification Specification { get; }

    public abstract CaseSpace Space { get; }

    /// <summary>
    /// A case that retraces what the target has been through, for a fault that needs state left by earlier cases. Null
    /// if there is none.
    /// </summary>
    public virtual TestCase? History => null;

    /// <inheritdoc cref="ISession.KeepsState"/>
    public bool KeepsState => Session.KeepsState;

    /// <inheritdoc cref="ISession.LooksAhead"/>
    public bool LooksAhead => Session.LooksAhead;

    /// <summary>After <see cref="Dispose"/>, it is opened again if it is needed.</summary>
    protected ISession Session => session ??= Target.Open();

    public static Judge Of(Target target, ValueList<Rule> rules) =>
        target.Behaviour is { } behaviour ? new SlaveJudge(target, behaviour, rules) : new MasterJudge(target, rules);

    /// <summary>Why the target cannot fairly be given a case, as a sentence, or null if it can.</summary>
    public abstract string? Objection(TestCase testCase);

    public abstract Outcome Run(TestCase testCase, Patience patience, Isolation isolation);

    /// <inheritdoc cref="ISession.Expect"/>
    public void Expect(ValueList<TestCase> cases, Patience patience) => Session.Expect(cases, patience);

    public void Dispose()
    {
        session?.Dispose();
        session = null;
    }

    static void RefuseUnknownRulesInPolicy(Target target, ValueList<Rule> rules)
    {
        var policy = target.Bench.Policy;
        var graded = policy.Grades.Select(grade => grade.Rule);
        var accepted = policy.Acceptances.Select(acceptance => acceptance.Rule);
        var known = rules.Concat(Specification.BuiltInRules).Select(rule => rule.Id).ToList();
        if (graded.Concat(accepted).Except(known).FirstOrDefault() is not { } unknown)
            return;
        throw new InputException(
            $"{target.Name}: its policy names '{Words.Excerpt(unknown)}', which is no rule."
                + Spelling.Suggestion(unknown, known)
        );
    }
}
