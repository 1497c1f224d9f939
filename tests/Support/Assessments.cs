namespace I2cConformance.Tests;

/// <summary>Shorthands for making an assessment and for reading one.</summary>
internal static class Assessments
{
    /// <summary>The tally of one rule, in an assessment by all the built-in rules.</summary>
    public static Tally TallyOf(this Assessment assessment, string rule) =>
        Specification.BuiltInRules.Zip(assessment.Tallies).Single(pair => pair.First.Id == rule).Second;

    /// <summary>Checks a trace with a warm pulse cache, so that legal clocks are counted and not judged.</summary>
    public static Assessment CheckMasterTwice(this Specification specification, Trace trace)
    {
        PulseCache? cache = null;
        specification.CheckMaster(trace, ref cache);
        return specification.CheckMaster(trace, ref cache);
    }
}
