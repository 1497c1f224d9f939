namespace I2cConformance.Models;

/// <summary>One call to a master under test, and the state of the bus during it.</summary>
/// <param name="Messages">The master is to join them with repeated STARTs, and to end with a STOP.</param>
public sealed record Transfer(ValueList<Message> Messages)
{
    /// <summary>How long the bus is left idle before the call. At zero, keeping tBUF is all up to the master.</summary>
    public Time Pause { get; init; }

    /// <summary>A line that a broken device holds low from before the call until it returns. Null for none.</summary>
    public Line? Stuck { get; init; }

    /// <summary>
    /// With <see cref="Stuck"/> set to SDA, the line sticks only from this low phase of the message on. It needs
    /// <see cref="Capabilities.Recovery"/>.
    /// </summary>
    public Slot? StuckAt { get; init; }

    /// <summary>
    /// With <see cref="Stuck"/> set to SDA, the line is freed after this many clocks, as by a slave that was left in
    /// the middle of a read. It needs <see cref="Capabilities.Recovery"/>.
    /// </summary>
    public int? FreedAfter { get; init; }

    /// <summary>A second master that competes for the bus. Null for none.</summary>
    internal Rival? Rival { get; init; }

    /// <summary>How released lines rise. Null if they do so at once.</summary>
    internal Slope? Slope { get; init; }

    /// <summary>
    /// The slave ends the last read with a packet error code that is one bit out. It needs
    /// <see cref="Capabilities.Pec"/>.
    /// </summary>
    public bool HasWrongPec { get; init; }

    /// <summary>Whether SDA is stuck for only part of the call, which takes a <see cref="Blocker"/>.</summary>
    internal bool HasBlocker => StuckAt is not null || FreedAfter is not null;

    /// <summary>A transfer of these messages, on a healthy bus.</summary>
    public static Transfer Of(params ValueList<Message> messages) => new(messages);
}
