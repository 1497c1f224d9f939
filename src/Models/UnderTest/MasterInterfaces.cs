namespace I2cConformance.Models;

// A master under test implements whichever of these three interfaces is nearest to its own.

/// <summary>
/// A master that takes a list of messages, as Linux's <c>i2c_transfer</c> does. It works the bus through the
/// <see cref="Pins"/> that it is made with.
/// </summary>
public interface IMessageMaster
{
    /// <summary>Makes one transaction: the messages joined by repeated STARTs, and then a STOP.</summary>
    /// <param name="messages">The buffer of each read is to be filled in place.</param>
    /// <returns><see cref="Status.Ok"/> only if every message went through in full.</returns>
    Status Transfer(IReadOnlyList<MessageBuffer> messages);
}

/// <summary>One message that is handed to an <see cref="IMessageMaster"/>.</summary>
/// <param name="Address">The address, without its R/W bit.</param>
/// <param name="Direction">Which way the data goes.</param>
/// <param name="Data">The bytes to write, or the buffer to fill.</param>
public sealed record MessageBuffer(int Address, Direction Direction, byte[] Data)
{
    /// <summary>
    /// Whether the address has 10 bits. Only a master that claims <see cref="Capabilities.TenBit"/> is given one.
    /// </summary>
    public bool IsTenBit { get; init; }
}

/// <summary>
/// A master that takes one command at a time. The suite supplies the message loop. It ends a transfer at the first
/// result that is not <see cref="Status.Ok"/>, and then calls <see cref="Stop"/> unless that result was
/// <see cref="Status.Lost"/>.
/// </summary>
public interface IByteMaster
{
    /// <summary>Makes a START on a free bus.</summary>
    Status Start();

    /// <summary>Makes a repeated START. Unless you implement this, <see cref="Start"/> is called.</summary>
    Status RepeatedStart() => Start();

    /// <summary>Sends an address byte or a data byte, and reads its acknowledge.</summary>
    /// <returns><see cref="Status.Nack"/> if the byte is not acknowledged.</returns>
    Status Write(byte value);

    /// <summary>Receives a byte, and answers it.</summary>
    /// <param name="acknowledge">True to answer with an ACK. It is false for the last byte of a read.</param>
    /// <param name="value">The byte that was received.</param>
    Status Read(bool acknowledge, out byte value);

    /// <summary>Makes a STOP, and leaves both lines released.</summary>
    Status Stop();
}

/// <summary>
/// A master that only writes and reads registers behind a one-byte pointer. It is asked for no other kind of transfer.
/// </summary>
public interface IRegisterMaster
{
    /// <summary>Writes the pointer and then the data, in one message.</summary>
    /// <param name="address">The slave's 7-bit address.</param>
    /// <param name="first">The number of the first register.</param>
    /// <param name="data">The bytes to write. There is at least one.</param>
    Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data);

    /// <summary>Writes the pointer, and reads the data after a repeated START.</summary>
    /// <param name="address">The slave's 7-bit address.</param>
    /// <param name="first">The number of the first register.</param>
    /// <param name="data">The buffer to fill. It has room for at least one byte.</param>
    Status ReadRegisters(int address, byte first, Span<byte> data);
}
