namespace I2cConformance.Spec;

/// <summary>What the protocol gives a slave to do with SDA in one clock.</summary>
internal enum Duty
{
    /// <summary>Nothing: the bus is free.</summary>
    Idle,

    /// <summary>Nothing: the address is still coming, or was not its own, or a NACK has ended its part.</summary>
    StandBy,

    /// <summary>Leave SDA to the master, for its bit or its acknowledge, in a message of the slave's own.</summary>
    MastersTurn,

    /// <summary>
    /// Give a bit or an acknowledge. It is also the duty wherever the standard leaves the slave free.
    /// </summary>
    SlavesTurn,
}

/// <summary>What a slave under test drove while SCL was high, up to the next edge of either line.</summary>
/// <param name="Began">The rise of SCL, or a START or STOP.</param>
/// <param name="Ended">The fall of SCL, a START or STOP, or a change in the slave's own drive.</param>
/// <param name="Duty">Whose turn it was.</param>
internal sealed record Turn(Time Began, Time Ended, Duty Duty) : Element(ElementKind.Turn)
{
    /// <summary>The slave was pulling SDA low at the beginning.</summary>
    public bool HoldsSda { get; init; }

    /// <summary>Set if the slave ended the turn itself: by pulling SCL low, or by pulling or releasing SDA.</summary>
    public Line? Moved { get; init; }

    /// <summary>In the low phase before, the slave held SCL low after the master had let go.</summary>
    public bool WasStretched { get; init; }

    /// <summary>SCL has been low in this message for longer than SMBus lets a device wait.</summary>
    public bool FollowsTimeout { get; init; }

    /// <summary>It is the high phase of a whole clock.</summary>
    public bool IsClock { get; init; }

    public override (Time From, Time To) Span => Moved is null ? (Began, Ended) : (Ended, Ended);
}
