namespace I2cConformance.Generators;

/// <summary>Where a master's inputs may turn on a slow edge, in per cent of the supply (UM10204 3.1.2).</summary>
internal static class InputThresholds
{
    public const int Lowest = 30;

    public const int Middle = 50;

    public const int Highest = 70;
}
