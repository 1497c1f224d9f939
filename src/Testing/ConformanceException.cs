namespace I2cConformance.Testing;

/// <summary>A target did not pass. The message is the report, as the command prints it.</summary>
/// <param name="report">The report of the run that did not pass.</param>
public sealed class ConformanceException(Report report) : Exception("\n" + TextReport.Render(report))
{
    /// <summary>What the run found, as data.</summary>
    public Report Report => report;
}
