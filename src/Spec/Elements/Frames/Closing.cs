namespace I2cConformance.Spec;

/// <summary>What ended a <see cref="Segment"/>.</summary>
public enum Closing
{
    /// <summary>Nothing: the call or the trace ended first, or the next segment goes on with the message.</summary>
    None,

    /// <summary>SDA fell while SCL was high.</summary>
    RepeatedStart,

    /// <summary>SDA rose while SCL was high.</summary>
    Stop,

    /// <summary>The master let go of SDA with SCL high, as for a STOP, but a slave kept the line low.</summary>
    BlockedStop,
}
