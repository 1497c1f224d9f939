namespace I2cConformance.Tests;

/// <summary>A row of a table of tests: what was done, its trace, and what must be found in it.</summary>
internal sealed record TraceRow(string Name, Trace Trace, string Findings);
