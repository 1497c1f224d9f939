namespace I2cConformance.Tests;

/// <summary>Ways to judge a trace, and to sum up the result in a form that a table of tests can hold.</summary>
internal static class SpecChecks
{
    /// <summary>How an assessment with no violations is summed up.</summary>
    public const string NoFindings = "";

    public static Specification StandardMode => Specification.Of(Mode.Standard);

    /// <summary>Standard mode, with the rules and the limits that a profile adds.</summary>
    public static Specification StandardModeWith(Profile profile) =>
        new(Limits.Of(Mode.Standard).With(profile), Specification.BuiltInRules);

    /// <summary>Judges a slave, which is held to a register file at 0x50 unless another oracle is given.</summary>
    public static Assessment JudgeSlave(Wave wave, Profile profile = Profile.None, IOracle? oracle = null)
    {
        var limits = Limits.Of(Mode.Standard) with { Profile = profile };
        var specification = new Specification(limits, Specification.BuiltInRules);
        var blamed = DisturbanceKind.Start | DisturbanceKind.LongLow;
        return specification.CheckSlave(wave.Trace, oracle ?? new ModelOracle(new RegisterFile()), blamed);
    }

    /// <summary>Each fault of the master, as "rule: kind at place". Many rules have no kinds.</summary>
    public static string MasterFaults(Trace trace) =>
        StandardMode
            .Check(trace, Role.Master)
            .Summary(first => $"{first.Rule.Id}: {first.Fault.Kind} at {first.Place}");

    /// <summary>The first violation of each fault.</summary>
    public static IEnumerable<Violation> FirstViolations(this Assessment assessment) =>
        assessment.Violations.Select(group => group.First);

    /// <summary>The rule of each fault.</summary>
    public static IEnumerable<string> BrokenRules(this Assessment assessment) =>
        assessment.FirstViolations().Select(first => first.Rule.Id);

    /// <summary>Describes the first violation of each fault, with commas between them.</summary>
    public static string Summary(this Assessment assessment, Func<Violation, string> describe) =>
        string.Join(", ", assessment.FirstViolations().Select(describe));

    /// <summary>Each fault as its rule and its number of violations, such as "sda-stable 2, void-message 1".</summary>
    public static string CountedFaults(this Assessment assessment) =>
        string.Join(", ", assessment.Violations.Select(group => $"{group.First.Rule.Id} {group.Count}"));

    /// <summary>Fails with the message of each fault, if there are any.</summary>
    public static void HasNoViolations(Assessment assessment) =>
        Same(assessment.FirstViolations().Select(first => first.Message));
}
