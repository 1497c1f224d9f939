namespace I2cConformance.Models;

/// <summary>The things that the generated master can do to the bus. Each of them ends with SCL high.</summary>
internal enum MoveKind
{
    /// <summary>A START on a free bus.</summary>
    Start,

    /// <summary>A STOP straight after a START, with no clock between them.</summary>
    VoidStop,

    /// <summary>One clock of a byte.</summary>
    Bit,

    /// <summary>One clock, with a repeated START in its high phase if SDA is free.</summary>
    RepeatedStart,

    /// <summary>One clock, with a STOP in its high phase if SDA is free.</summary>
    Stop,
}

/// <summary>One step of the generated master's: a clock, a condition or both.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Sda">Whether the master releases SDA in the clock's low phase.</param>
/// <param name="BystanderSda">Whether the other slave, which the master also plays, releases it.</param>
internal readonly record struct MasterMove(MoveKind Kind, bool Sda = true, bool BystanderSda = true)
{
    /// <summary>Added to the low phase.</summary>
    public Time Pause { get; init; }

    /// <summary>A START or repeated START comes no sooner than this after the last STOP.</summary>
    public Time SinceStop { get; init; }

    /// <summary>The master abandons its message here, and SCL stays high until it is back.</summary>
    public bool Abandons { get; init; }

    public Spike? Spike { get; init; }

    /// <summary>It comes before High-speed mode is entered, and so has the usual times of Fast mode.</summary>
    public bool IsPreamble { get; init; }

    /// <summary>The clock that follows a slot of an operation, without its disturbances.</summary>
    public static MasterMove Bit(Operation operation, Slot slot)
    {
        var isHigh = IsHighIn(operation, slot);
        if (ByteLayout.IsMastersTurn(operation.Direction, slot))
            return new MasterMove(MoveKind.Bit, Sda: isHigh);
        return new MasterMove(MoveKind.Bit, BystanderSda: isHigh || !operation.IsForAnother);
    }

    /// <summary>The level of SDA in one clock of an operation that some slave answers in full.</summary>
    static bool IsHighIn(Operation operation, Slot slot)
    {
        if (slot.IsAcknowledge)
        {
            // Only the last byte of a read is not acknowledged.
            var isReadByte = !ByteLayout.MasterSends(operation.Direction, slot);
            return isReadByte && slot.ByteIndex == operation.Data.Count;
        }
        if (slot.IsInAddress)
            return ByteLayout.BitAt(ByteLayout.Address(operation.Address, operation.Direction), slot.Position);
        return ByteLayout.BitAt(operation.Data[slot.ByteIndex - 1], slot.Position);
    }
}
