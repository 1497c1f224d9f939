namespace I2cConformance.Reports;

/// <summary>The sentences for what one message of a case asks, and for how the suite's own slave answers.</summary>
internal static class MessageDescription
{
    // Of more bytes than this, only the first and last few are shown.
    const int MostBytes = 12;
    const int BytesAtEachEnd = 4;

    /// <summary>Such as "Write 00 1F to 0x50." A message that is not the first follows a repeated START.</summary>
    public static string Request(int address, Direction direction, ValueList<byte> data, bool isFirst)
    {
        var request = direction == Direction.Read ? Read(address, data.Count, isFirst) : Write(address, data);
        return isFirst ? $"{Prose.Capitalised(request)}." : $"Then, in the same transaction, {request}.";
    }

    /// <summary>What a master's partner does. It is null if the partner only acknowledges.</summary>
    public static string? Answer(Message message) =>
        message switch
        {
            { NackAt: 0 } => "Nobody answers.",
            { NackAt: { } refused } => $"The slave does not acknowledge {Place.NameOfByte(refused)}.",
            { Direction: Direction.Read, Data.Count: > 0 } => $"The slave sends {Bytes(message.Data)}.",
            _ => null,
        };

    /// <summary>What a second slave does, in a slave's case. It is null if the message is not for that one.</summary>
    public static string? AnswerOfAnother(Operation operation) =>
        operation switch
        {
            { IsForAnother: false } => null,
            { Direction: Direction.Read } => $"Another slave sends {Bytes(operation.Data)}.",
            _ => "Another slave answers.",
        };

    static string Read(int address, int length, bool isFirst)
    {
        var bytes = Words.Count(length, "byte");
        if (isFirst || !FirstByte.IsTenBitPrefix(address))
            return $"read {bytes} from 0x{address:X2}";

        // A 10-bit read sends only the first byte of the address. The message before it has chosen the slave.
        var firstByte = ByteLayout.Address(address, Direction.Read);
        return $"read {bytes} from the 10-bit slave, by the first byte 0x{firstByte:X2}";
    }

    static string Write(int address, ValueList<byte> data)
    {
        if (data.Count == 0)
            return $"write to 0x{address:X2} with no data";
        if (!FirstByte.IsTenBitPrefix(address))
            return $"write {Bytes(data)} to 0x{address:X2}";

        // The first byte that is written is the rest of a 10-bit address.
        var slave = $"the 10-bit address 0x{FirstByte.TenBitAddress(address, data[0]):X3}";
        return data.Count == 1 ? $"select {slave}" : $"write {Bytes(data[1..])} to {slave}";
    }

    static string Bytes(ValueList<byte> data)
    {
        if (data.Count <= MostBytes)
            return Words.Hex(data);
        var first = Words.Hex(data.Take(BytesAtEachEnd));
        var last = Words.Hex(data.TakeLast(BytesAtEachEnd));
        return $"{Words.Count(data.Count, "byte")} ({first} ... {last})";
    }
}
