namespace I2cConformance.Benchmarks;

/// <summary>One side of a comparison: its name in the table, and how to measure it once.</summary>
internal sealed record Contender(string Name, Func<double> Measure);
