namespace I2cConformance.Spec;

/// <summary>How the clocks of a byte are counted.</summary>
internal static class ByteClocks
{
    /// <summary>Eight bits and an acknowledge.</summary>
    public const int Count = 9;

    /// <summary>The index of the last of the eight bits.</summary>
    public const int LastBit = 7;

    /// <summary>The index of the ninth clock.</summary>
    public const int Acknowledge = 8;
}
