namespace I2cConformance.Engine;

/// <summary>
/// Decides whether a fault is put down to a disturbance, for masters and slaves alike. A trace can show only that the
/// disturbance came first. So the case is run again without it, and it is blamed only if the fault then goes away.
/// <see cref="Undisturbed"/> makes those cases.
/// </summary>
internal static class Blame
{
    /// <summary>
    /// A stretch shifts a master's polling, so a high phase can differ by this much for no other cause.
    /// </summary>
    static readonly Time PollingSlack = Time.Ns(50);

    /// <summary>
    /// The violations of a master's case that stand. Those that the rules lay to a stretch are dropped if the master
    /// does the same with no stretch: a high phase that is always short is short after a stretch too. That has another
    /// cause, and its own finding.
    /// </summary>
    /// <param name="scenario">The case.</param>
    /// <param name="assessment">What the rules say of it.</param>
    /// <param name="experiment">Runs another case on the master, and gives what the rules say of that.</param>
    public static ValueList<Violation> OfMaster(
        Scenario scenario,
        Assessment assessment,
        Func<Scenario, Assessment> experiment
    )
    {
        if (!assessment.Violations.Any(SuspectsStretch))
            return assessment.Violations.Map(group => group.First);

        var unstretched = experiment(Undisturbed.WithoutStretches(scenario));
        var standing = assessment.Violations.Select(group =>
            SuspectsStretch(group) ? CausedByStretch(group, unstretched) : group.First
        );
        return [.. standing.OfType<Violation>()];
    }

    /// <summary>
    /// The disturbance that made a slave fall out of step, or none. The suspects are taken away one after another, and
    /// the first without which the slave stays in step is the cause.
    /// </summary>
    /// <param name="script">The case.</param>
    /// <param name="assessment">What the rules say of it.</param>
    /// <param name="limits">The bus's limits.</param>
    /// <param name="experiment">Runs another case on the slave, and gives what the rules say of that.</param>
    public static DisturbanceKind OfSlave(
        Script script,
        Assessment assessment,
        Limits limits,
        Func<Script, Assessment> experiment
    )
    {
        if (assessment.SlaveRun is not { IsInStep: false } run)
            return DisturbanceKind.None;

        var remaining = script;
        foreach (var suspect in run.Suspects)
        {
            // What comes after the fault cannot have caused it, but might bring on another.
            var upToFault = Undisturbed.UpTo(suspect.Place, remaining);
            remaining = Undisturbed.Without(suspect.Disturbance, upToFault, limits);
            var goesAway = StaysInStep(remaining, experiment);

            // Taking the START away also gives the slave more time, which would excuse one that was merely busy. So the
            // message is tried once more, as soon after a STOP as it really came.
            if (goesAway && suspect.Disturbance == DisturbanceKind.Start)
            {
                var asSoon = Undisturbed.WithLastMessageAlone(upToFault, run.Segments);
                goesAway = StaysInStep(Undisturbed.Without(DisturbanceKind.Start, asSoon, limits), experiment);
            }

            if (goesAway)
                return suspect.Disturbance;
        }
        return DisturbanceKind.None;
    }

    static bool StaysInStep(Script script, Func<Script, Assessment> experiment)
    {
        if (script.Transactions.Count == 0)
            return true;
        var assessment = experiment(script);
        return assessment.SlaveRun is { IsInStep: true };
    }

    static bool SuspectsStretch(ViolationGroup group) =>
        group.First.Rule.Id == StretchHonored.Rule.Id || group.First.Fault.Kind == BusReleased.HeldAfterGivingUp;

    /// <summary>The group's first violation, or else its worst, that does not come without the stretch too.</summary>
    static Violation? CausedByStretch(ViolationGroup group, Assessment unstretched) =>
        new[] { group.First, group.Worst }.FirstOrDefault(violation =>
            !unstretched.Violations.Any(other => IsSameFault(violation, other, unstretched))
        );

    static bool IsSameFault(Violation stretched, ViolationGroup other, Assessment unstretched)
    {
        var isAtSamePlace = other.First.Place == stretched.Place;
        return (stretched.Measurement, other.Worst.Measurement) switch
        {
            ({ } afterStretch, { } always) => IsAboutAsShort(afterStretch, always),

            // It leaves the line low after that call anyway.
            (null, null) when stretched.Fault.Kind == BusReleased.HeldAfterGivingUp => isAtSamePlace
                && other.First.Rule.Id == stretched.Rule.Id,

            // It loses the frame at that clock anyway, as by moving SDA too soon.
            (null, null) => isAtSamePlace && unstretched.Exchanges.Any(call => call.Course == Course.LostFrame),

            _ => false,
        };
    }

    /// <summary>A stretch is to blame only if it more than halves a time that is too short anyway.</summary>
    static bool IsAboutAsShort(Measurement afterStretch, Measurement always) =>
        afterStretch.Interval.What == always.Interval.What
        && afterStretch.Measured + PollingSlack >= always.Measured / 2;
}
