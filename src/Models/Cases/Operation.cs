namespace I2cConformance.Models;

/// <summary>
/// One message that the suite's master sends to a slave under test. A NACK ends it early, and the next one follows.
/// </summary>
/// <param name="Address">A 7-bit address.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">
/// What is written. For a read it gives the length, and is what the other slave sends with <see cref="IsForAnother"/>.
/// </param>
public sealed record Operation(int Address, Direction Direction, ValueList<byte> Data)
{
    /// <summary>Another slave on the bus answers it, so the slave under test must keep off the lines.</summary>
    public bool IsForAnother { get; init; }

    /// <summary>Where the master ends it early. Null if it goes on to its end.</summary>
    public Cut? Cut { get; init; }

    /// <summary>A low phase that the master lengthens. Null for none.</summary>
    public Pause? Pause { get; init; }

    /// <summary>A spike that the slave is to ignore. Null for none.</summary>
    public Spike? Spike { get; init; }

    /// <summary>Its START or repeated START comes no sooner than this after the last STOP.</summary>
    public Time SinceStop { get; init; }

    /// <summary>How many clock pulses it takes if it is neither refused nor cut: nine a byte.</summary>
    public int Clocks => ByteClocks.Count * (1 + Data.Count);

    /// <summary>A write of these bytes to a 7-bit address.</summary>
    public static Operation Write(int address, params ValueList<byte> data) => new(address, Direction.Write, data);

    /// <summary>A read of this many bytes from a 7-bit address.</summary>
    public static Operation Read(int address, int length = 1) => new(address, Direction.Read, new(new byte[length]));
}

/// <summary>
/// The master ends an operation early. Its repeated START or STOP comes in the first clock from there on in which SDA
/// is free.
/// </summary>
/// <param name="Slot">Before which clock.</param>
/// <param name="IsAbandoned">
/// It first lets go of both lines, as after a reset, and then clears the bus with nine clocks.
/// </param>
public sealed record Cut(Slot Slot, bool IsAbandoned = false);

/// <summary>The master lengthens one low phase, as one that is interrupted would.</summary>
/// <param name="Slot">Which low phase.</param>
/// <param name="Length">How much is added to it.</param>
public sealed record Pause(Slot Slot, Time Length);

/// <summary>A line takes its other level for a moment. A slave must ignore a spike of up to tSP.</summary>
/// <param name="Slot">The spike falls in the clock that begins with this low phase.</param>
/// <param name="Site">On which line, and in which phase of that clock.</param>
/// <param name="Width">How long it lasts.</param>
public sealed record Spike(Slot Slot, SpikeSite Site, Time Width);

/// <summary>Where in a clock a spike falls.</summary>
public enum SpikeSite
{
    /// <summary>SCL goes high in its low phase, which looks like one more clock.</summary>
    SclLow,

    /// <summary>SCL goes low in its high phase, which looks like one more clock.</summary>
    SclHigh,

    /// <summary>SDA changes while SCL is high, which looks like a START and a STOP.</summary>
    Sda,
}
