namespace I2cConformance.Engine;

/// <summary>Judges a slave. A lapse is put down to a provocation only if it goes away without it.</summary>
internal sealed class SlaveJudge(Target target, Behaviour behaviour, ValueList<Rule> rules) : Judge(target, rules)
{
    readonly (Rule Rule, DisturbanceKind Provocation, Func<Script, Script> Calm)[] suspects =
    [
        (RecoveryRules.SmbusTimeout, DisturbanceKind.LongLow, script =>
            script.Select(operation => operation with { Pause = null })
        ),
        (SlaveRules.SpikeFilter, DisturbanceKind.Spike, script =>
            script.Select(operation => operation with { Spike = null })
        ),
        (TimingRules.DataHold, DisturbanceKind.SlowFall, script => script.WithSharpFalls(target.Bench.Limits)),
        (SlaveRules.StartResets, DisturbanceKind.Start, script =>
            (
                script with
                {
                    Transactions = [.. script.Transactions.Where(transaction => transaction.Operations.Count > 0)],
                }
            )
                .Select(operation => operation with { Cut = null })
                .Split()
        ),
    ];

    readonly ScriptSpace space = new(behaviour, target.Bench);

    public override CaseSpace Space => space;

    public override string? Objection(TestCase asked) =>
        asked is not Script script ? $"the case is for a master, and {Target.Name} is a slave."
        : script.Transactions.Count == 0 ? "the case has no transfer."
        : space.Objection(script) is { } feature ? $"the case needs {feature}, which {Target.Name} is not held to."
        : null;

    public override Outcome Run(TestCase asked, Patience patience, Isolation isolation)
    {
        var (calm, blamable) = (
            (Script)asked,
            DisturbanceKind.Spike | DisturbanceKind.SlowFall | DisturbanceKind.Start | DisturbanceKind.LongLow
        );
        var run = Session.Run(calm, patience, isolation);
        var assessment = Assess(run, blamable);
        foreach (var (rule, provocation, without) in assessment.SlaveRun!.IsInStep ? [] : suspects)
            if (
                assessment.Violations.FirstOrDefault(group =>
                    group.First.Fault is { Kind: SlaveRules.Provoked } fault && fault.Rule == rule.Id
                ) is
                { } blamed
            )
            {
                var lead = UpTo(calm, blamed.First.Place);
                if (
                    Passes(calm = without(lead))
                    && (
                        provocation != DisturbanceKind.Start
                        || Passes(without(Alone(lead, assessment.SlaveRun!.Segments)))
                    )
                )
                    break;
                assessment = Assess(run, blamable &= ~provocation);
            }
        return new(asked, run, assessment, [.. assessment.Violations.Select(group => group.First)]);

        bool Passes(Script script) =>
            script.Transactions.Count == 0
            || Assess(
                Session.Run(script, patience, isolation == Isolation.Shared ? isolation : Isolation.Reloaded),
                DisturbanceKind.None
            ).SlaveRun!.IsInStep;
    }

    /// <summary>The last message on its own, as long after a STOP as it was. A slave that is busy for too long fails this too.</summary>
    static Script Alone(Script script, ValueList<Segment> segments) =>
        script.Transactions[^1].Operations is [.., var last]
        && segments.SkipLast(1).LastOrDefault(segment => segment is { Closing: Closing.Stop, IsVoid: false })
            is { } stopped
            ? script with
            {
                Transactions = script.Transactions.With(
                    script.Transactions.Count - 1,
                    Transaction.Of(last) with
                    {
                        Pause = Time.Min(segments[^1].Began - stopped.Ended, CaseFile.MaxDuration),
                    }
                ),
            }
            : script;

    /// <summary>What comes after a lapse cannot have caused it, but might bring on another.</summary>
    static Script UpTo(Script script, Place place)
    {
        var kept = script.Transactions[..Math.Clamp(place.Transfer, 1, script.Transactions.Count)];
        var operations = kept[^1].Operations;
        return script with
        {
            Transactions = kept.With(
                kept.Count - 1,
                kept[^1] with
                {
                    Operations = operations[..Math.Min(Math.Max(place.Message, 1), operations.Count)],
                }
            ),
        };
    }

    Assessment Assess(Run run, DisturbanceKind blamable) =>
        behaviour.Consult(oracle => Specification.CheckSlave(run.Trace, oracle, blamable));
}
