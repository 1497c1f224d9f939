namespace I2cConformance.Generators;

/// <summary>How shrinking ended.</summary>
/// <param name="Simplest">The simplest failing case that was found.</param>
/// <param name="Runs">How many cases were run to find it.</param>
internal sealed record ShrinkResult(TestCase Simplest, int Runs);
