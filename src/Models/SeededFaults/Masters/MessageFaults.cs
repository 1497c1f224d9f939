namespace I2cConformance.Models;

// Each class wraps the suite's sound message loop, and changes what goes into it or what comes out.

/// <summary>Reports a NACK as success.</summary>
internal sealed class AlwaysReportsSuccess(IByteMaster bytes) : IMessageMaster
{
    readonly ByteMessageLoop sound = new(bytes);

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        var status = sound.Transfer(messages);
        return status == Status.Nack ? Status.Ok : status;
    }
}

/// <summary>Reads from a 10-bit address as it would from a 7-bit one, with no write to select the slave.</summary>
internal sealed class ReadsWithoutSelecting(IByteMaster bytes) : IMessageMaster
{
    readonly ByteMessageLoop sound = new(bytes);

    public Status Transfer(IReadOnlyList<MessageBuffer> messages) => sound.Transfer([.. messages.Select(Spoil)]);

    static MessageBuffer Spoil(MessageBuffer message)
    {
        if (message is not { IsTenBit: true, Direction: Direction.Read })
            return message;
        return new MessageBuffer(FirstByte.PrefixOf(message.Address), Direction.Read, message.Data);
    }
}

/// <summary>Replaces the command of a general call with 0x00, which the standard does not allow there.</summary>
internal sealed class ZeroesGeneralCall(IByteMaster bytes) : IMessageMaster
{
    const int GeneralCallAddress = 0x00;

    readonly ByteMessageLoop sound = new(bytes);

    public Status Transfer(IReadOnlyList<MessageBuffer> messages) => sound.Transfer([.. messages.Select(Spoil)]);

    static MessageBuffer Spoil(MessageBuffer message)
    {
        if (message is not { Address: GeneralCallAddress, IsTenBit: false, Data: [_, .. var rest] })
            return message;
        return message with { Data = [0x00, .. rest] };
    }
}
