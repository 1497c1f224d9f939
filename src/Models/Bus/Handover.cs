namespace I2cConformance.Models;

/// <summary>
/// A scenario has a transfer as the wire is to carry it. The master is handed less: a 10-bit address in place of the
/// bytes that spell it, and no packet error code.
/// </summary>
internal sealed class Handover
{
    readonly MessageBuffer?[] byMessage;

    public Handover(Transfer transfer, Capabilities supports)
    {
        var messages = transfer.Messages;
        byMessage = new MessageBuffer?[messages.Count];
        for (var i = 0; i < messages.Count; i++)
        {
            var (address, direction, data) = messages[i];
            byMessage[i] =
                !supports.TenBit || !FirstByte.IsTenBitPrefix(address)
                    ? new(address, direction, Prepared(direction, data))
                : direction == Direction.Read
                    ? new(
                        FirstByte.TenBitAddress(address, messages[i - 1].Data[0]),
                        direction,
                        Prepared(direction, data)
                    )
                    {
                        IsTenBit = true,
                    }
                : i + 1 < messages.Count
                && messages[i + 1] is { Direction: Direction.Read } next
                && next.Address == address
                    ? null
                : new(FirstByte.TenBitAddress(address, data[0]), direction, [.. data[1..]]) { IsTenBit = true };
        }
        Buffers = supports.TenBit ? [.. byMessage.OfType<MessageBuffer>()] : (MessageBuffer[])byMessage!;
        Wire =
            !supports.Pec || messages[^1].Data.Count == 0
                ? transfer
                : transfer with
                {
                    Messages = messages.With(
                        messages.Count - 1,
                        messages[^1] with
                        {
                            Data = [.. messages[^1].Data, (byte)(PecOf(messages) ^ (transfer.HasWrongPec ? 1 : 0))],
                        }
                    ),
                };
    }

    public Transfer Wire { get; }

    public MessageBuffer[] Buffers { get; }

    /// <summary>The wire's messages, with the read buffers as they now are.</summary>
    public ValueList<Request> Requests
    {
        get
        {
            var requests = new Request[byMessage.Length];
            for (var i = 0; i < requests.Length; i++)
            {
                var (address, direction, data) = Wire.Messages[i];
                requests[i] = new(
                    address,
                    direction,
                    direction == Direction.Write
                        ? data
                        : new([.. byMessage[i]!.Data, .. data.AsSpan()[byMessage[i]!.Data.Length..]])
                );
            }
            return new(requests);
        }
    }

    static byte PecOf(ValueList<Message> messages) =>
        messages
            .SelectMany(message => message.Data.Prepend((byte)(message.Address << 1 | (int)message.Direction)))
            .Aggregate((byte)0, FirstByte.Pec);

    /// <summary>A read buffer starts as the opposite of what the slave will send, so that a bit never stored shows.</summary>
    static byte[] Prepared(Direction direction, ValueList<byte> data) =>
        (direction == Direction.Write ? data : data.Map(value => (byte)~value)).AsSpan().ToArray();
}
