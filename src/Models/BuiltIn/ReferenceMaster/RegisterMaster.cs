namespace I2cConformance.Models;

/// <summary>The reference master's fourth layer: registers behind a one-byte pointer.</summary>
internal sealed class RegisterMaster(IByteMaster bytes) : IRegisterMaster
{
    readonly ByteMessageLoop messages = new(bytes);

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data)
    {
        var write = new MessageBuffer(address, Direction.Write, [first, .. data]);
        return messages.Transfer([write]);
    }

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var pointer = new MessageBuffer(address, Direction.Write, [first]);
        var read = new MessageBuffer(address, Direction.Read, new byte[data.Length]);
        var status = messages.Transfer([pointer, read]);
        read.Data.CopyTo(data);
        return status;
    }
}
