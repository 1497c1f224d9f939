namespace I2cConformance.Engine;

/// <summary>Judges a master.</summary>
internal sealed class MasterJudge(Target target, ValueList<Rule> rules) : Judge(target, rules)
{
    readonly Queue<Scenario> history = [];
    PulseCache? cache;
    int messagesInHistory,
        bytesInHistory;

    public override CaseSpace Space => field ??= ScenarioSpace.Of(Bench);

    /// <summary>The transfers that the master has run since it was last loaded, or as many of the latest as fit in a case.</summary>
    public override TestCase? History =>
        history.Count == 0 ? null : new Scenario([.. history.SelectMany(scenario => scenario.Transfers)]);

    public override string? Objection(TestCase asked) =>
        asked is not Scenario scenario ? $"the case is for a slave, and {Target.Name} is a master."
        : scenario.Transfers.Count == 0 || scenario.Transfers.Any(transfer => transfer.Messages.Count == 0)
            ? "the case has an empty transfer, or none."
        : (Bench.Supports.Objection(scenario) ?? scenario.Transfers.Pick(((ScenarioSpace)Space).Unfair)) is { } feature
            ? $"the case needs {feature}, which {Target.Name} does not support."
        : scenario.Transfers.Pick(transfer =>
            transfer.Messages.Pick(message => message.DataValid > Space.Limits.DataValid ? message : null)
        )
            is { } late
            ? $"the slave's data would be valid after {late.DataValid}, later than the {Space.Limits.DataValid} that {Bench.Mode.Name()} mode allows."
        : null;

    public override Outcome Run(TestCase asked, Patience patience, Isolation isolation)
    {
        var scenario = (Scenario)asked;
        var (run, assessment) = Assess(scenario, patience, isolation);
        var violations = assessment.Violations.Map(group => group.First);
        if (violations.Any(IsBlamedOnStretch))
        {
            var calm = Assess(Unstretched(scenario), patience, Isolation.Shared).Assessment;
            violations =
            [
                .. assessment.Violations.SelectMany(group =>
                    IsBlamedOnStretch(group.First) ? Unexplained(group, calm) : [group.First]
                ),
            ];
        }
        return new(scenario, run, assessment, violations);
    }

    /// <summary>Slow edges get a little slower, since a stretch shifts the master's polling and can tip a time that was just inside its limit.</summary>
    static Scenario Unstretched(Scenario scenario) =>
        new([
            .. scenario
                .Select(message => message with { Stretches = [] })
                .Transfers.Select(transfer =>
                    transfer.Slope is { } slope
                        ? transfer with
                        {
                            Slope = slope with { RiseTime = slope.RiseTime + Time.Ns(100) },
                        }
                        : transfer
                ),
        ]);

    static bool IsBlamedOnStretch(Violation violation) =>
        violation.Rule.Id == FoundingRules.StretchHonored.Id || violation.Fault.Kind == FramingRules.HeldAfterGivingUp;

    /// <summary>
    /// A master whose high phase is always short has a short one after a stretch too, and one that moves SDA too soon
    /// does so in a stretch too. What it also does with no stretch at all has another cause, and another finding.
    /// </summary>
    static IEnumerable<Violation> Unexplained(ViolationGroup stretched, Assessment calm) =>
        new[] { stretched.First, stretched.Worst }
            .Where(violation =>
                !calm.Violations.Any(group =>
                    (violation.Measurement, group.Worst.Measurement) switch
                    {
                        ({ } after, { } always) => after.Interval.What == always.Interval.What
                            && after.Measured + Time.Ns(50) >= always.Measured / 2,
                        (null, null) when violation.Fault.Kind == FramingRules.HeldAfterGivingUp => (
                            group.First.Rule.Id,
                            group.First.Place
                        ) == (violation.Rule.Id, violation.Place),
                        (null, null) => group.First.Place == violation.Place
                            && calm.Exchanges.Any(exchange => exchange.Course == Course.LostFrame),
                        _ => false,
                    }
                )
            )
            .Take(1);

    (Run Run, Assessment Assessment) Assess(Scenario scenario, Patience patience, Isolation isolation)
    {
        if (Session.MayKeepState)
            Remember(scenario, isolation);
        var run = Session.Run(scenario, patience, isolation);
        run = run with { Trace = Slope.Applied(run.Trace, scenario) };
        return (run, Specification.CheckMaster(run.Trace, ref cache));
    }

    void Remember(Scenario scenario, Isolation isolation)
    {
        history.Enqueue(scenario);
        (messagesInHistory, bytesInHistory) = (
            messagesInHistory + scenario.Messages.Count(),
            bytesInHistory + scenario.DataBytes
        );
        while (
            history.Count > 1
            && (
                isolation != Isolation.Shared
                || messagesInHistory > CaseFile.MaxMessages
                || bytesInHistory > CaseFile.MaxDataBytes
            )
        )
        {
            var oldest = history.Dequeue();
            (messagesInHistory, bytesInHistory) = (
                messagesInHistory - oldest.Messages.Count(),
                bytesInHistory - oldest.DataBytes
            );
        }
    }
}
