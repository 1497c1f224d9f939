namespace I2cConformance.Generators;

/// <summary>
/// The places in a message where a disturbance can go. Bytes are counted from 0 for the address, and clocks from 0
/// for the first after the START.
/// </summary>
internal static class MessageSlots
{
    /// <summary>Which clock of a byte carries its last bit.</summary>
    public const int LastBitClock = 7;

    /// <summary>How far into a message shrinking tries every slot. Deleting data brings later slots forward.</summary>
    public const int EarlyClocks = 3 * ByteClocks.Count;

    /// <summary>How far into a message a rival may contest a bit.</summary>
    const int ContestedClocks = 10 * ByteClocks.Count;

    /// <summary>The slots before the first so many clocks.</summary>
    public static IEnumerable<Slot> First(int clocks) => Enumerable.Range(0, clocks).Select(clock => new Slot(clock));

    /// <summary>The slots that shrinking tries in a message of so many clocks.</summary>
    public static IEnumerable<Slot> Early(int clocks) => First(Math.Min(clocks, EarlyClocks));

    /// <summary>
    /// The slots in which a rival can send the other level. Null stands for sending the same message.
    /// </summary>
    public static IEnumerable<Slot?> Contestable(Message message, RivalEntry entry)
    {
        // A rival that may come first must have another address, so that it leaves the slave's answers alone.
        if (entry != RivalEntry.With)
            return First(KnownAddresses.Bits).Select(Slot? (slot) => slot);

        return First(Math.Min(message.Clocks, ContestedClocks))
            .Where(slot => Rival.CanContest(message, slot.Clock))
            .Select(Slot? (slot) => slot)
            .Append(null);
    }

    /// <summary>How many of a message's bytes a slave can refuse: the address, and any data that is written.</summary>
    public static int RefusableBytes(Message message) =>
        message.Direction == Direction.Write ? 1 + message.Data.Count : 1;

    public static bool FollowsAcknowledge(Slot slot) =>
        slot == Slot.End || (slot.Clock > 0 && slot.Clock % ByteClocks.Count == 0);

    /// <summary>The slot at the same clock of another byte.</summary>
    public static Slot InByte(Slot slot, int byteIndex) =>
        new(ByteClocks.Count * byteIndex + slot.Clock % ByteClocks.Count);

    /// <summary>Where a slot is once the bytes have been renumbered. The end of a message stays its end.</summary>
    public static Slot Moved(Slot slot, Func<int, int> newByteIndex) =>
        slot == Slot.End ? slot : InByte(slot, newByteIndex(slot.Clock / ByteClocks.Count));
}
