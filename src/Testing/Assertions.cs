namespace I2cConformance.Testing;

/// <summary>Assertions that need no particular test framework.</summary>
public static class Assertions
{
    /// <summary>Searches as <see cref="Conformance.Test"/> does, and gives the report if the target passes.</summary>
    /// <exception cref="ConformanceException">An error was found, or nothing could be judged.</exception>
    public static Report ShouldConform(this Target target, TestOptions? options = null) =>
        Conformance.Test(target, options).ShouldPass();

    /// <summary>Gives the report back if it is a pass.</summary>
    /// <exception cref="ConformanceException">It has an error, or judged nothing.</exception>
    public static Report ShouldPass(this Report report) =>
        report.Conclusion == Conclusion.Pass ? report : throw new ConformanceException(report);
}
