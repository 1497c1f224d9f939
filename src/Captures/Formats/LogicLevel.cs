namespace I2cConformance.Captures;

/// <summary>What a capture shows of one channel at one instant.</summary>
internal enum LogicLevel
{
    /// <summary>A gap in the data, a simulator's <c>x</c>, or a voltage that is neither low nor high.</summary>
    Unknown,
    Low,
    High,
}
