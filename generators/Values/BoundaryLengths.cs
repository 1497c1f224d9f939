namespace I2cConformance.Generators;

/// <summary>The message lengths at which buffers fill up and counters wrap.</summary>
internal static class BoundaryLengths
{
    /// <summary>Each power of two from 4 to 256, with the length before it and the two after it.</summary>
    public static ValueList<int> All { get; } =
    [.. from power in Enumerable.Range(2, 7) from offset in new[] { -1, 0, 1, 2 } select (1 << power) + offset];
}
