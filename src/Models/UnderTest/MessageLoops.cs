namespace I2cConformance.Models;

/// <summary>Makes messages out of byte commands.</summary>
internal sealed class ByteLevel(IByteMaster master, bool hasPec = false) : IMessageMaster
{
    byte pec;

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        (var status, pec) = (Status.Ok, 0);
        for (var i = 0; i < messages.Count && status == Status.Ok; i++)
        {
            status = i == 0 ? master.Start() : master.RepeatedStart();
            if (status == Status.Ok)
                status = Send(messages[i], i > 0 ? messages[i - 1] : null, isLast: i == messages.Count - 1);
        }

        if (status == Status.Lost)
            return status;
        // A time-out at the STOP is worth more to the caller than the NACK that led to it.
        var stopped = master.Stop();
        return status is Status.Ok or Status.Nack && stopped != Status.Ok ? stopped : status;
    }

    Status Send(MessageBuffer message, MessageBuffer? before, bool isLast)
    {
        var (_, direction, data) = message;
        var (status, endsWithCode) = (Address(message, before), isLast && hasPec && data.Length > 0);
        for (var i = 0; i < data.Length && status == Status.Ok; i++)
            status =
                direction == Direction.Write
                    ? Write(data[i])
                    : Read(acknowledge: i < data.Length - 1 || endsWithCode, out data[i]);
        if (!endsWithCode || status != Status.Ok)
            return status;
        status = direction == Direction.Write ? Write(pec) : Read(acknowledge: false, out _);
        return status == Status.Ok && pec != 0 ? Status.Error : status;
    }

    Status Address(MessageBuffer message, MessageBuffer? before)
    {
        if (!message.IsTenBit)
            return Write((byte)(message.Address << 1 | (int)message.Direction));
        var (prefix, status) = (FirstByte.PrefixOf(message.Address) << 1, Status.Ok);
        var isSelected =
            message.Direction == Direction.Read && before is { IsTenBit: true } && before.Address == message.Address;
        if (
            !isSelected
                && ((status = Write((byte)prefix)) != Status.Ok || (status = Write((byte)message.Address)) != Status.Ok)
            || message.Direction == Direction.Write
        )
            return status;
        return isSelected || (status = master.RepeatedStart()) == Status.Ok ? Write((byte)(prefix | 1)) : status;
    }

    Status Write(byte value)
    {
        pec = hasPec ? FirstByte.Pec(pec, value) : pec;
        return master.Write(value);
    }

    Status Read(bool acknowledge, out byte value)
    {
        var status = master.Read(acknowledge, out value);
        pec = hasPec ? FirstByte.Pec(pec, value) : pec;
        return status;
    }
}

/// <summary>Makes register calls out of the two message shapes that <see cref="Capabilities.RegistersOnly"/> allows.</summary>
internal sealed class RegisterLevel(IRegisterMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages) =>
        messages.Count == 1
            ? master.WriteRegisters(messages[0].Address, messages[0].Data[0], messages[0].Data.AsSpan(1))
            : master.ReadRegisters(messages[0].Address, messages[0].Data[0], messages[1].Data);
}
