namespace I2cConformance.Engine;

/// <summary>Runs scenarios on a master.</summary>
internal sealed class MasterJudge(Target target, ValueList<Rule> rules) : Judge(target, rules)
{
    readonly ScenarioHistory history = new();
    PulseCache? cache;

    public override CaseSpace Space => Scenarios;

    public override TestCase? History => history.AsOneScenario();

    ScenarioSpace Scenarios => field ??= ScenarioSpace.Of(Bench);

    public override string? Objection(TestCase testCase)
    {
        if (testCase is not Scenario scenario)
            return $"the case is for a slave, and {Target.Name} is a master.";
        if (scenario.Transfers.Count == 0 || scenario.Transfers.Any(transfer => transfer.Messages.Count == 0))
            return "the case has an empty transfer, or none.";

        var missingFeature = Bench.Supports.Objection(scenario) ?? scenario.Transfers.Pick(Scenarios.ObjectionOfMode);
        if (missingFeature is not null)
            return $"the case needs {missingFeature}, which {Target.Name} does not support.";

        return scenario.Transfers.Pick(transfer => transfer.Messages.Pick(ObjectionToLateData));
    }

    public override Outcome Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        var scenario = (Scenario)testCase;
        var run = RunOnTarget(scenario, patience, isolation);
        var assessment = Assess(run);
        var violations = Blame.OfMaster(scenario, assessment, RunAndAssess);
        return new Outcome(scenario, run, assessment, violations);

        Assessment RunAndAssess(Scenario experiment) => Assess(RunOnTarget(experiment, patience, Isolation.Shared));
    }

    string? ObjectionToLateData(Message message) =>
        message.DataValid > Space.Limits.DataValid
            ? $"the slave's data would be valid after {message.DataValid}, "
                + $"later than the {Space.Limits.DataValid} that {Bench.Mode.Name()} mode allows."
            : null;

    Run RunOnTarget(Scenario scenario, Patience patience, Isolation isolation)
    {
        if (Session.MayKeepState)
            history.Add(scenario, isOnFreshTarget: isolation != Isolation.Shared);
        var run = Session.Run(scenario, patience, isolation);
        return run with { Trace = Slope.WithRises(run.Trace, scenario) };
    }

    Assessment Assess(Run run) => Specification.CheckMaster(run.Trace, ref cache);
}
