namespace I2cConformance.Models;

/// <summary>When a rival makes its START.</summary>
internal enum RivalEntry
{
    /// <summary>Its whole transaction comes before the call.</summary>
    Earlier,

    /// <summary>At the same instant as the master under test.</summary>
    With,

    /// <summary>Some time into the call, if the bus is still free then.</summary>
    After,
}

/// <summary>
/// A second master in a transfer. It sends the transfer's one message with at most one bit changed, so the two masters
/// never collide in a way that the standard leaves undefined.
/// </summary>
/// <param name="Entry">When it begins.</param>
/// <param name="Contests">The clock in which it sends the other level. Null if the two messages are the same.</param>
internal sealed record Rival(RivalEntry Entry, Slot? Contests)
{
    /// <summary>How long into the call it begins, with <see cref="RivalEntry.After"/>.</summary>
    public Time Delay { get; init; }

    /// <summary>Its low and high times. Null for the mode's usual ones.</summary>
    public (Time Low, Time High)? Clock { get; init; }

    /// <summary>Whether a clock of a message carries a bit that the masters send, and so can differ on.</summary>
    public static bool CanContest(Message message, int clock) =>
        clock < message.Clocks && ByteLayout.IsMastersTurn(message.Direction, new Slot(clock));

    /// <summary>What it sends while the target sends a message. It ends as soon after the contest as it can.</summary>
    public Operation OperationAgainst(Message message)
    {
        if (Contests is not { } slot)
            return new Operation(message.Address, message.Direction, message.Data);
        if (slot.IsInAddress)
            return WithOtherAddressBit(message, slot);
        if (message.Direction == Direction.Read)
            return WithOtherAcknowledge(message, slot);
        return WithOtherDataBit(message, slot);
    }

    static Operation WithOtherAddressBit(Message message, Slot slot)
    {
        var firstByte = ByteLayout.Address(message.Address, message.Direction) ^ ByteLayout.MaskAt(slot.Position);
        var address = firstByte >> 1;
        var isRead = ByteLayout.BitAt(firstByte, ByteLayout.DirectionPosition);
        return isRead ? Operation.Read(address) : Operation.Write(address);
    }

    /// <summary>It reads on where the target ends its read, and ends its own where the target reads on.</summary>
    static Operation WithOtherAcknowledge(Message message, Slot slot)
    {
        var targetEndsHere = slot.ByteIndex == message.Data.Count;
        return Operation.Read(message.Address, length: targetEndsHere ? slot.ByteIndex + 1 : slot.ByteIndex);
    }

    static Operation WithOtherDataBit(Message message, Slot slot)
    {
        var index = slot.ByteIndex - 1;
        var changed = (byte)(message.Data[index] ^ ByteLayout.MaskAt(slot.Position));
        return Operation.Write(message.Address, [.. message.Data.Take(index), changed]);
    }
}
