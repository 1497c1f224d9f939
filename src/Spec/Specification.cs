namespace I2cConformance.Spec;

/// <summary>A set of rules and the limits they use.</summary>
public sealed class Specification
{
    public Specification(Limits limits, ValueList<Rule> rules)
    {
        if (rules.GroupBy(rule => rule.Id).FirstOrDefault(same => same.Count() > 1)?.Key is { } repeated)
            throw new ArgumentException($"Two rules have the id '{repeated}'.", nameof(rules));
        (Limits, Rules) = (limits, rules);
        IsStock = rules.All(rule => BuiltInRules.Any(known => known.Clauses == rule.Clauses));
        QuestionsByKind = Array.ConvertAll(Enum.GetValues<ElementKind>(), kind =>
            rules
                .SelectMany(
                    (rule, index) =>
                        rule
                            .Clauses.Where(clause => clause.Covers(kind))
                            .Select(clause => new Question(index, clause.Predicate))
                )
                .ToArray()
        );
    }

    /// <summary>Every rule that comes with the suite.</summary>
    public static ValueList<Rule> BuiltInRules { get; } =
    [
        .. FoundingRules.All,
        .. FramingRules.All,
        .. TimingRules.All,
        .. TargetRules.All,
        .. SlaveRules.All,
        .. SharingRules.All,
        .. AddressRules.All,
        .. RecoveryRules.All,
    ];

    public Limits Limits { get; }

    public ValueList<Rule> Rules { get; }

    internal Question[][] QuestionsByKind { get; }

    /// <summary>It has only built-in predicates, so it is known what they look at, and like elements need be judged only once.</summary>
    bool IsStock { get; }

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
    /// <param name="cache">What earlier traces have shown, or null for the first. It saves time, and changes no result.</param>
    internal Assessment CheckMaster(Trace trace, ref PulseCache? cache)
    {
        if (IsStock && trace.Calls.Count > 0)
        {
            var checker = new Checker(this, Role.Master, new());
            (cache ??= new() { Checker = checker }).Checker = checker;
            var reader = new CallReader(trace, Limits, cache.Take, cache);
            reader.ReadAll();
            cache.Settle();
            if (!reader.SawBreak)
                return checker.Result();
        }
        return Check(trace, new Checker(this, Role.Master, new()));
    }

    /// <summary>Judges the slave of a trace against its behaviour, putting a lapse down to any of these that came before it.</summary>
    internal Assessment CheckSlave(Trace trace, IOracle oracle, DisturbanceKind blamable = DisturbanceKind.None)
    {
        var checker = new Checker(this, Role.Slave, new());
        new SlaveReader(trace, oracle, Limits, blamable, checker.Judge).ReadAll();
        return checker.Result();
    }

    /// <summary>Whether a rule can say anything of a device in this role.</summary>
    internal static bool Binds(Rule rule, Role role) =>
        Enum.GetValues<ElementKind>()
            .Where(kind =>
                kind is ElementKind.DataChange or ElementKind.LineRelease
                || kind >= ElementKind.Turn == (role == Role.Slave)
            )
            .Any(kind => rule.Clauses.Any(clause => clause.Covers(kind)));

    Assessment Check(Trace trace, Checker checker)
    {
        Decoding.Read(trace, Limits, checker.Judge);
        return checker.Result();
    }
}
