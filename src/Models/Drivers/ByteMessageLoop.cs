namespace I2cConformance.Models;

/// <summary>The suite's message loop, which makes whole transfers out of a master's byte commands.</summary>
/// <param name="master">The master that takes the commands.</param>
/// <param name="hasPec">Whether a transfer with data in its last message ends with a packet error code.</param>
internal sealed class ByteMessageLoop(IByteMaster master, bool hasPec = false) : IMessageMaster
{
    /// <summary>The packet error code of the transfer's bytes so far.</summary>
    byte pec;

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        pec = 0;
        var status = Status.Ok;
        for (var index = 0; index < messages.Count && status == Status.Ok; index++)
        {
            var previous = index > 0 ? messages[index - 1] : null;
            status = index == 0 ? master.Start() : master.RepeatedStart();
            if (status == Status.Ok)
                status = Exchange(messages[index], previous, isLast: index == messages.Count - 1);
        }

        // After lost arbitration the bus is the winner's, and so is the STOP.
        return status == Status.Lost ? status : StopAfter(status);
    }

    Status StopAfter(Status status)
    {
        var stopped = master.Stop();

        // A time-out at the STOP is worth more to the caller than the NACK that led to it.
        var wasBusSound = status is Status.Ok or Status.Nack;
        return wasBusSound && stopped != Status.Ok ? stopped : status;
    }

    /// <summary>Makes one message, from after its START, up to the first failure.</summary>
    Status Exchange(MessageBuffer message, MessageBuffer? previous, bool isLast)
    {
        var data = message.Data;
        var endsWithPec = isLast && hasPec && data.Length > 0;
        var status = SendAddress(message, previous);
        for (var index = 0; index < data.Length && status == Status.Ok; index++)
        {
            if (message.Direction == Direction.Write)
                status = Write(data[index]);
            else
                status = Read(acknowledge: index < data.Length - 1 || endsWithPec, out data[index]);
        }
        return endsWithPec && status == Status.Ok ? ExchangePec(message.Direction) : status;
    }

    Status ExchangePec(Direction direction)
    {
        var status = direction == Direction.Write ? Write(pec) : Read(acknowledge: false, out _);

        // The code of some bytes that end with their own code is 0.
        return status == Status.Ok && pec != 0 ? Status.Error : status;
    }

    Status SendAddress(MessageBuffer message, MessageBuffer? previous)
    {
        if (!message.IsTenBit)
            return WriteFirstByte(message.Address, message.Direction);
        if (message.Direction == Direction.Write)
            return SelectTenBit(message.Address);

        // A 10-bit read sends only the first byte, to a slave that a write has just selected (UM10204 3.1.11).
        var isSelected = previous is { IsTenBit: true } && previous.Address == message.Address;
        if (!isSelected)
        {
            var status = SelectTenBit(message.Address);
            if (status == Status.Ok)
                status = master.RepeatedStart();
            if (status != Status.Ok)
                return status;
        }
        return WriteFirstByte(FirstByte.PrefixOf(message.Address), Direction.Read);
    }

    /// <summary>Writes both bytes of a 10-bit address.</summary>
    Status SelectTenBit(int address)
    {
        var status = WriteFirstByte(FirstByte.PrefixOf(address), Direction.Write);
        if (status != Status.Ok)
            return status;
        return Write((byte)address);
    }

    Status WriteFirstByte(int address, Direction direction) => Write((byte)ByteLayout.Address(address, direction));

    Status Write(byte value)
    {
        AddToPec(value);
        return master.Write(value);
    }

    Status Read(bool acknowledge, out byte value)
    {
        var status = master.Read(acknowledge, out value);
        AddToPec(value);
        return status;
    }

    void AddToPec(byte value)
    {
        if (hasPec)
            pec = PacketErrorCode.Next(pec, value);
    }
}
