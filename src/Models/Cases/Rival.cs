namespace I2cConformance.Models;

/// <summary>When a second master makes its START.</summary>
internal enum Entry
{
    /// <summary>Its whole transaction comes before the call.</summary>
    Earlier,

    /// <summary>At the same instant as the master under test.</summary>
    With,

    /// <summary>Some time into the call, if the bus is still free then.</summary>
    After,
}

/// <summary>A second master. It sends the transfer's one message, but for one bit, so the two never meet in a way that the standard leaves undefined.</summary>
/// <param name="Entry">When it begins.</param>
/// <param name="Contests">The clock in which it sends the other level. Null if the two messages are the same.</param>
internal sealed record Rival(Entry Entry, Slot? Contests)
{
    /// <summary>For <see cref="Entry.After"/>.</summary>
    public Time Delay { get; init; }

    /// <summary>Its low and high times. Null for the mode's usual ones.</summary>
    public (Time Low, Time High)? Clock { get; init; }

    /// <summary>Whether the masters send the bit of this clock.</summary>
    public static bool CanContest(Message message, int clock) =>
        clock < message.Clocks && (clock % 9 == 8) == (clock >= 9 && message.Direction == Direction.Read);

    internal Operation Sends(Message message)
    {
        var (index, position) = Math.DivRem(Contests?.Clock ?? -1, 9);
        var first = (message.Address << 1 | (int)message.Direction) ^ 0x80 >> position;
        return Contests is null ? new(message.Address, message.Direction, message.Data)
            : index == 0
                ? first % 2 == 0 ? Operation.Write(first >> 1)
                    : Operation.Read(first >> 1)
            : message.Direction == Direction.Read
                ? Operation.Read(message.Address, index == message.Data.Count ? index + 1 : index)
            : Operation.Write(
                message.Address,
                [.. message.Data.Take(index - 1), (byte)(message.Data[index - 1] ^ 0x80 >> position)]
            );
    }
}
