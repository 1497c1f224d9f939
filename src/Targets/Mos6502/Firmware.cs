namespace I2cConformance.Targets;

/// <summary>What reading the data register gives for an output: its pin on a CIA and on a VIA's port A, and its latch on a VIA's port B.</summary>
internal enum PortKind
{
    Cia,
    ViaA,
    ViaB,
}

/// <summary>The addresses of a parallel port's two registers, and the bits of the lines.</summary>
internal sealed record PortLayout(PortKind Kind, int Data, int Direction, int Scl, int Sda);

/// <summary>What a routine can be given.</summary>
internal enum Given
{
    Address,
    WriteAddress,
    ReadAddress,
    Register,
    Length,
    BufferLow,
    BufferHigh,
    Value,
    Acknowledge,
    NotAcknowledge,
}

/// <summary>How a routine says that it worked.</summary>
internal enum Success
{
    Always,
    AZero,
    ANonzero,
    CarryClear,
    CarrySet,
}

internal enum Routine
{
    Reset,
    RegisterWrite,
    RegisterRead,
    Start,
    Restart,
    Write,
    Read,
    ReadLast,
    Stop,
}

/// <summary>A register, the carry, or else a memory address.</summary>
internal enum Cell
{
    A = -1,
    X = -2,
    Y = -3,
    Carry = -4,
}

/// <summary>One JSR.</summary>
/// <param name="At">Its address.</param>
/// <param name="Arguments">What goes where before it: something that it is given, or else a constant.</param>
internal sealed record Invocation(int At, ValueList<(Cell Cell, Given? Given, byte Constant)> Arguments)
{
    public Success Success { get; init; }

    /// <summary>Where it leaves one byte that it has read.</summary>
    public Cell? Result { get; init; }
}

/// <summary>The <c>[6502]</c> table of a target file.</summary>
/// <param name="Image">All 64 KiB, as a case begins.</param>
/// <param name="Routines">Each is one or more calls, which stop at the first failure.</param>
/// <param name="Port">Where the lines are.</param>
internal sealed record Firmware(
    ValueList<byte> Image,
    IReadOnlyDictionary<Routine, ValueList<Invocation>> Routines,
    PortLayout Port
)
{
    public const int BufferLength = 255;

    public required double Hertz { get; init; }

    public required bool IsCmos { get; init; }

    /// <summary>Where the suite puts a message's data.</summary>
    public required int Buffer { get; init; }

    /// <summary>What its routines allow, before the target file has its say.</summary>
    public required Capabilities Supports { get; init; }
}
