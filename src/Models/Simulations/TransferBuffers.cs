namespace I2cConformance.Models;

/// <summary>
/// The buffers that a master is handed for one transfer. They differ from what the wire carries in two ways: a 10-bit
/// address stands in place of the bytes that spell it, and the packet error code is left out.
/// </summary>
internal sealed class TransferBuffers
{
    /// <summary>One for each message on the wire. It is null for a write that only selects a 10-bit slave.</summary>
    readonly MessageBuffer?[] byMessage;

    public TransferBuffers(Transfer transfer, Capabilities supports)
    {
        var messages = transfer.Messages;
        byMessage = new MessageBuffer?[messages.Count];
        for (var index = 0; index < messages.Count; index++)
        {
            var isTenBit = supports.TenBit && FirstByte.IsTenBitPrefix(messages[index].Address);
            byMessage[index] = isTenBit ? TenBitBuffer(messages, index) : BufferFor(messages[index]);
        }

        // Without 10-bit addresses none is null, so the array need not be copied.
        Messages = supports.TenBit ? [.. byMessage.OfType<MessageBuffer>()] : (MessageBuffer[])byMessage!;
        OnWire = supports.Pec ? WithPec(transfer) : transfer;
    }

    /// <summary>What the master is handed.</summary>
    public MessageBuffer[] Messages { get; }

    /// <summary>The transfer as the wire is to carry it, with any packet error code.</summary>
    public Transfer OnWire { get; }

    /// <summary>The wire's messages, with the data of each read as the master has left it in its buffer.</summary>
    public ValueList<Request> Requests()
    {
        var requests = new Request[byMessage.Length];
        for (var index = 0; index < requests.Length; index++)
        {
            var message = OnWire.Messages[index];
            var data = message.Direction == Direction.Write ? message.Data : DataRead(message, byMessage[index]!);
            requests[index] = new Request(message.Address, message.Direction, data);
        }
        return new(requests);
    }

    /// <summary>What is in the buffer, and then any packet error code, for which the buffer has no room.</summary>
    static ValueList<byte> DataRead(Message message, MessageBuffer buffer)
    {
        var code = message.Data.AsSpan()[buffer.Data.Length..];
        return new([.. buffer.Data, .. code]);
    }

    static MessageBuffer BufferFor(Message message) => new(message.Address, message.Direction, FirstContents(message));

    /// <summary>A read's buffer starts as the inverse of the slave's data, so that a bit never stored shows.</summary>
    static byte[] FirstContents(Message message)
    {
        var contents = message.Direction == Direction.Write ? message.Data : message.Data.Map(value => (byte)~value);
        return contents.AsSpan().ToArray();
    }

    /// <summary>
    /// On the wire, the low byte of a 10-bit address is the first byte written. A read comes after a write of only
    /// that byte, and the master is handed the two as one read (UM10204 3.1.11).
    /// </summary>
    static MessageBuffer? TenBitBuffer(ValueList<Message> messages, int index)
    {
        var message = messages[index];
        if (message.Direction == Direction.Read)
            return Addressed(low: messages[index - 1].Data[0], FirstContents(message));

        var next = index + 1 < messages.Count ? messages[index + 1] : null;
        var onlySelects = next is { Direction: Direction.Read } && next.Address == message.Address;
        return onlySelects ? null : Addressed(low: message.Data[0], [.. message.Data[1..]]);

        MessageBuffer Addressed(byte low, byte[] data) =>
            new(FirstByte.TenBitAddress(message.Address, low), message.Direction, data) { IsTenBit = true };
    }

    /// <summary>Adds the packet error code to the last message, unless that has no data.</summary>
    static Transfer WithPec(Transfer transfer)
    {
        var messages = transfer.Messages;
        var last = messages[^1];
        if (last.Data.Count == 0)
            return transfer;

        var rightCode = messages.SelectMany(BytesOnWire).Aggregate((byte)0, PacketErrorCode.Next);
        var code = transfer.HasWrongPec ? (byte)(rightCode ^ 1) : rightCode;
        var withCode = last with { Data = [.. last.Data, code] };
        return transfer with { Messages = messages.With(messages.Count - 1, withCode) };
    }

    static IEnumerable<byte> BytesOnWire(Message message) =>
        message.Data.Prepend((byte)ByteLayout.Address(message.Address, message.Direction));
}
