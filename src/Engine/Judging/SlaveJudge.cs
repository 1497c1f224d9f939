namespace I2cConformance.Engine;

/// <summary>Runs scripts on a slave.</summary>
internal sealed class SlaveJudge(Target target, Behaviour behaviour, ValueList<Rule> rules) : Judge(target, rules)
{
    readonly ScriptSpace scripts = new(behaviour, target.Bench);

    public override CaseSpace Space => scripts;

    public override string? Objection(TestCase testCase)
    {
        if (testCase is not Script script)
            return $"the case is for a master, and {Target.Name} is a slave.";
        if (script.Transactions.Count == 0)
            return "the case has no transfer.";
        return scripts.Objection(script) is { } missingFeature
            ? $"the case needs {missingFeature}, which {Target.Name} is not held to."
            : null;
    }

    public override Outcome Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        var script = (Script)testCase;
        var run = Session.Run(script, patience, isolation);
        var assessment = Assess(run, DisturbanceKind.None);
        var cause = Blame.OfSlave(script, assessment, Target.Bench.Limits, RunAndAssess);
        if (cause != DisturbanceKind.None)
            assessment = Assess(run, cause);
        return new Outcome(script, run, assessment, assessment.Violations.Map(group => group.First));

        // An experiment needs a fresh target only if the case did, and even then no new process.
        Assessment RunAndAssess(Script experiment)
        {
            var ofExperiment = isolation == Isolation.Shared ? Isolation.Shared : Isolation.Reloaded;
            var rerun = Session.Run(experiment, patience, ofExperiment);
            return Assess(rerun, DisturbanceKind.None);
        }
    }

    Assessment Assess(Run run, DisturbanceKind blamed) =>
        behaviour.Consult(oracle => Specification.CheckSlave(run.Trace, oracle, blamed));
}
