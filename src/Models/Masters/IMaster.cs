namespace I2cConformance.Models;

/// <summary>One message handed to a master.</summary>
/// <param name="Address">The 7-bit address.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">The bytes to write, or the buffer to fill.</param>
public sealed record MessageBuffer(int Address, Direction Direction, byte[] Data);

/// <summary>A master that takes a list of messages.</summary>
public interface IMessageMaster
{
    /// <summary>Makes one transaction: the messages joined by repeated STARTs, then a STOP.</summary>
    Status Transfer(IReadOnlyList<MessageBuffer> messages);
}

/// <summary>A master that takes byte commands. The suite supplies the message loop, and calls <see cref="Stop"/> after a failure too.</summary>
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
