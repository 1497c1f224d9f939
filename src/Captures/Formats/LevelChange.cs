namespace I2cConformance.Captures;

/// <summary>The levels of some channels from one instant on.</summary>
internal readonly record struct LevelChange(Time At, ChannelLevels Levels)
{
    /// <summary>When the edge began and ended. Only analog data has this.</summary>
    public Ramp Ramp { get; init; }
}
