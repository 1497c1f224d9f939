namespace I2cConformance.Testing;

/// <summary>A target did not pass. The message is the report, as the command prints it.</summary>
public sealed class ConformanceException(Report report) : Exception("\n" + TextReport.Render(report))
{
    public Report Report => report;
}

/// <summary>Assertions that need no particular test framework.</summary>
public static class Assertions
{
    /// <summary>Searches as <see cref="Conformance.Test"/> does.</summary>
    /// <exception cref="ConformanceException">An error was found, or nothing could be judged.</exception>
    public static Report ShouldConform(this Target target, TestOptions? options = null) =>
        Conformance.Test(target, options).ShouldPass();

    /// <exception cref="ConformanceException">It has an error, or judged nothing.</exception>
    public static Report ShouldPass(this Report report) =>
        report.Conclusion == Conclusion.Pass ? report : throw new ConformanceException(report);
}
