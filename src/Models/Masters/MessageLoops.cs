namespace I2cConformance.Models;

/// <summary>Makes messages out of byte commands.</summary>
internal sealed class ByteLevel(IByteMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        var status = Status.Ok;
        for (var i = 0; i < messages.Count && status == Status.Ok; i++)
        {
            status = i == 0 ? master.Start() : master.RepeatedStart();
            if (status == Status.Ok)
                status = Send(messages[i]);
        }

        // A time-out at the STOP is worth more to the caller than the NACK that led to it.
        var stopped = master.Stop();
        return status is Status.Ok or Status.Nack && stopped != Status.Ok ? stopped : status;
    }

    Status Send(MessageBuffer message)
    {
        var (address, direction, data) = message;
        var status = master.Write((byte)(address << 1 | (int)direction));
        for (var i = 0; i < data.Length && status == Status.Ok; i++)
            status = direction == Direction.Write ? master.Write(data[i]) : master.Read(acknowledge: i < data.Length - 1, out data[i]);
        return status;
    }
}

/// <summary>Makes register calls out of the two message shapes that <see cref="Capabilities.RegistersOnly"/> allows.</summary>
internal sealed class RegisterLevel(IRegisterMaster master) : IMessageMaster
{
    public Status Transfer(IReadOnlyList<MessageBuffer> messages) => messages.Count == 1
        ? master.WriteRegisters(messages[0].Address, messages[0].Data[0], messages[0].Data.AsSpan(1))
        : master.ReadRegisters(messages[0].Address, messages[0].Data[0], messages[1].Data);
}
