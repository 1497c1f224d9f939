namespace I2cConformance.Generators;

/// <summary>
/// A slave's transactions for the reserved addresses and the duties of SMBus that it claims. The sweep and random
/// cases share them.
/// </summary>
internal static class SpecialTransactions
{
    const int DeviceIdLength = 3;

    /// <summary>Pauses below, inside and above the 25 to 35 ms in which an SMBus slave must give up.</summary>
    static readonly Time[] PausesAroundSmbusTimeout = [Time.Ms(24), Time.Ms(28), Time.Ms(36)];

    public static List<Transaction> Of(ScriptSpace space)
    {
        List<Transaction> transactions = [];
        if (space.Supports.GeneralCall)
            transactions.AddRange(GeneralCalls(space));
        if (space.Supports.DeviceId)
            transactions.AddRange(DeviceIdReads(space));
        if (space.Habits.Prefix is { } lowAddressByte)
            transactions.AddRange(TenBitNeighbours(space, lowAddressByte));
        if (space.Supports.Smbus)
            transactions.AddRange(SmbusTimeouts(space));
        if (space.Supports.Pec)
            transactions.Add(space.Reading(space.UsualPointer, space.Supports.PecAfter + 1));
        return transactions;
    }

    /// <summary>
    /// The two defined commands, two undefined ones, and one that a slave could mistake for its pointer.
    /// </summary>
    static IEnumerable<Transaction> GeneralCalls(ScriptSpace space)
    {
        // The standard forbids a command of zero.
        var pointer = (byte)space.UsualPointer;
        var likePointer = pointer == 0 ? (byte)0x08 : pointer;
        byte[] commands = [GeneralCallCommands.Reset, GeneralCallCommands.TakeAddress, 0x02, 0xFE, likePointer];
        return commands.Select(command => Transaction.Of(Operation.Write(KnownAddresses.GeneralCall, command)));
    }

    /// <summary>
    /// Two reads that the slave must answer, and three in which it is not, or no longer, the one asked.
    /// </summary>
    static IEnumerable<Transaction> DeviceIdReads(ScriptSpace space)
    {
        static Operation Ask(int address) =>
            Operation.Write(KnownAddresses.DeviceId, KnownAddresses.WriteByte(address));

        static Operation ReadId(int length = 1) => Operation.Read(KnownAddresses.DeviceId, length);

        return
        [
            Transaction.Of(Ask(space.Address), ReadId(DeviceIdLength)),
            Transaction.Of(Ask(space.Address), ReadId(2 * DeviceIdLength + 1)),
            Transaction.Of(ReadId()),
            Transaction.Of(Ask(space.Address), space.Probe, ReadId()),
            Transaction.Of(Ask(space.Address ^ 1), ReadId()),
        ];
    }

    /// <summary>A slave with a 10-bit address is selected, and then another slave is, before a read.</summary>
    static IEnumerable<Transaction> TenBitNeighbours(ScriptSpace space, byte lowAddressByte)
    {
        var read = Operation.Read(space.Address);
        for (var bit = 0; bit < 8; bit++)
        {
            var neighbour = (byte)(lowAddressByte ^ (1 << bit));
            var write = Operation.Write(space.Address, neighbour, (byte)space.UsualPointer, 0xA5);
            yield return Transaction.Of(space.Probe, ForAnother(write), ForAnother(read));
        }
        yield return Transaction.Of(space.Probe, Operation.Write(space.OtherAddresses[0]), read);

        static Operation ForAnother(Operation operation) => operation with { IsForAnother = true };
    }

    /// <summary>A write that stands still at each clock of its first two bytes.</summary>
    static IEnumerable<Transaction> SmbusTimeouts(ScriptSpace space)
    {
        var write = space.Writing(space.UsualPointer, 0);
        return from slot in MessageSlots.First(2 * ByteClocks.Count)
            from length in PausesAroundSmbusTimeout
            select Transaction.Of(write with { Pause = new(slot, length) });
    }
}
