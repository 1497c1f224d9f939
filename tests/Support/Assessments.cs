namespace I2cConformance.Tests;

internal static class Assessments
{
    /// <summary>For an assessment by all the built-in rules.</summary>
    public static Tally TallyOf(this Assessment assessment, string rule) =>
        Specification.BuiltInRules.Zip(assessment.Tallies).Single(pair => pair.First.Id == rule).Second;

    /// <summary>By the second time every legal shape of clock is known, and is only counted.</summary>
    public static Assessment CheckMasterTwice(this Specification specification, Trace trace)
    {
        PulseCache? cache = null;
        specification.CheckMaster(trace, ref cache);
        return specification.CheckMaster(trace, ref cache);
    }
}
