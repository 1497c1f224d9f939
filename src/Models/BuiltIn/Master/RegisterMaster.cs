namespace I2cConformance.Models;

/// <summary>The reference master's fourth layer: registers behind a one-byte pointer.</summary>
internal sealed class RegisterMaster(IByteMaster bytes) : IRegisterMaster
{
    readonly ByteLevel messages = new(bytes);

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data) =>
        messages.Transfer([new(address, Direction.Write, [first, .. data])]);

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var buffer = new byte[data.Length];
        var status = messages.Transfer([new(address, Direction.Write, [first]), new(address, Direction.Read, buffer)]);
        buffer.CopyTo(data);
        return status;
    }
}
