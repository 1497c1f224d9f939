namespace I2cConformance.Models;

/// <summary>One message handed to a master.</summary>
/// <param name="Address">The address, without its R/W bit.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">The bytes to write, or the buffer to fill.</param>
public sealed record MessageBuffer(int Address, Direction Direction, byte[] Data)
{
    /// <summary>The address has 10 bits. Only a master that claims them is given one.</summary>
    public bool IsTenBit { get; init; }
}

/// <summary>A master that takes a list of messages.</summary>
public interface IMessageMaster
{
    /// <summary>Makes one transaction: the messages joined by repeated STARTs, then a STOP.</summary>
    Status Transfer(IReadOnlyList<MessageBuffer> messages);
}

/// <summary>A master that takes byte commands. The suite supplies the message loop, and calls <see cref="Stop"/> after any failure but <see cref="Status.Lost"/>.</summary>
public interface IByteMaster
{
    Status Start();

    Status RepeatedStart() => Start();

    /// <summary>Sends a byte. <see cref="Status.Nack"/> if it is not acknowledged.</summary>
    Status Write(byte value);

    /// <summary>Receives a byte, and answers with an ACK or a NACK.</summary>
    Status Read(bool acknowledge, out byte value);

    Status Stop();
}

/// <summary>A master that only writes and reads registers behind a one-byte pointer.</summary>
public interface IRegisterMaster
{
    Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data);

    Status ReadRegisters(int address, byte first, Span<byte> data);
}
