namespace I2cConformance.Spec;

/// <summary>A set of rules and the limits they use.</summary>
public sealed class Specification
{
    /// <summary>These rules, with these limits.</summary>
    /// <exception cref="ArgumentException">Two rules have the same id.</exception>
    public Specification(Limits limits, ValueList<Rule> rules)
    {
        var repeated = rules.GroupBy(rule => rule.Id).FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
            throw new ArgumentException($"Two rules have the id '{repeated.Key}'.", nameof(rules));
        Limits = limits;
        Rules = rules;
        Predicates = new PredicateTable(rules, AppliesOnThisBus);
        CustomPredicates = rules.Any(IsCustom) ? new PredicateTable(rules, IsCustom) : null;
    }

    /// <summary>Every rule that comes with the suite.</summary>
    public static ValueList<Rule> BuiltInRules { get; } = RuleGroups.All;

    /// <summary>The limits that the rules are given.</summary>
    public Limits Limits { get; }

    /// <summary>The rules, in the order in which reports list them.</summary>
    public ValueList<Rule> Rules { get; }

    internal PredicateTable Predicates { get; }

    /// <summary>
    /// The built-in rules decide where a target falls out of step, whichever rules a user has chosen to have reported.
    /// </summary>
    internal PredicateTable BuiltInPredicates => field ??= new PredicateTable(BuiltInRules, AppliesOnThisBus);

    /// <summary>Those of them that are not among <see cref="Predicates"/>.</summary>
    internal PredicateTable LeftOutPredicates =>
        field ??= new PredicateTable(BuiltInRules, clause => AppliesOnThisBus(clause) && !Contains(Rules, clause));

    /// <summary>Those that are a user's own. Null if there are none.</summary>
    PredicateTable? CustomPredicates { get; }

    /// <summary>The built-in rules, with the standard's limits for a mode.</summary>
    public static Specification Of(Mode mode) => new(Limits.Of(mode), BuiltInRules);

    /// <summary>Adds a rule, in place of any with the same id.</summary>
    public Specification With(Rule rule) => new(Limits, [.. Rules.Where(other => other.Id != rule.Id), rule]);

    /// <summary>Judges a trace.</summary>
    /// <param name="trace">What happened.</param>
    /// <param name="only">Judge only the duties of devices in this role.</param>
    public Assessment Check(Trace trace, Role? only = null) => Check(trace, new Checker(this, only));

    /// <summary>Judges the master of a trace, and keeps its times.</summary>
    /// <param name="trace">What happened.</param>
    /// <param name="cache">
    /// What earlier traces have shown, or null at first. It saves time and changes no result.
    /// </param>
    internal Assessment CheckMaster(Trace trace, ref PulseCache? cache)
    {
        // A user's predicate may look at more of a pulse than the cache knows.
        if (CustomPredicates is null && trace.Calls.Count > 0)
        {
            var checker = new Checker(this, Role.Master, new TimingTable());
            cache ??= new PulseCache { Checker = checker };
            cache.Checker = checker;
            var check = new MasterCheck(trace, this, cache.Take, cache);
            check.Run();
            cache.Settle();

            // The cache counts clocks as they are decoded, so after a broken frame it has counted too many.
            if (!check.SawBrokenFrame)
                return checker.Result();
        }
        return Check(trace, new Checker(this, Role.Master, new TimingTable()));
    }

    /// <summary>Judges the slave of a trace against its behaviour.</summary>
    /// <param name="trace">What happened.</param>
    /// <param name="oracle">The slave's behaviour.</param>
    /// <param name="blamed">If the slave falls out of step after a disturbance of this kind, that is the cause.</param>
    internal Assessment CheckSlave(Trace trace, IOracle oracle, DisturbanceKind blamed = DisturbanceKind.None)
    {
        var checker = new Checker(this, Role.Slave, new TimingTable());
        var check = new SlaveCheck(trace, oracle, this, checker);
        check.Run(blamed);
        if (CustomPredicates is { } custom)
            CustomSlaveCheck.Run(trace, check.InStepUntil, custom, checker);
        return checker.Result();
    }

    /// <summary>Whether a rule can say anything of a target in this role. A user's own rule is tried on both.</summary>
    internal static bool Binds(Rule rule, Role role) =>
        IsCustom(rule)
        || ElementKinds.All.Any(kind => kind.CanBeMadeBy(role) && rule.Clauses.Any(clause => clause.Covers(kind)));

    static bool Contains(ValueList<Rule> rules, Clause clause) =>
        rules.Any(rule => rule.Clauses.Any(known => known == clause));

    static bool IsCustom(Clause clause) => !Contains(BuiltInRules, clause);

    static bool IsCustom(Rule rule) => rule.Clauses.Any(IsCustom);

    bool AppliesOnThisBus(Clause clause) => Limits.Profile.HasFlag(clause.Profile);

    Assessment Check(Trace trace, Checker checker)
    {
        if (trace.Calls.Count == 0)
            Decoding.ReadWires(trace, checker.Judge);
        else
            new MasterCheck(trace, this, checker.Judge).Run();
        return checker.Result();
    }
}
