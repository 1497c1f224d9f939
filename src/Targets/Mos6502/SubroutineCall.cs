namespace I2cConformance.Targets;

/// <summary>One JSR into the firmware, with its calling convention.</summary>
/// <param name="At">The subroutine's address.</param>
/// <param name="Arguments">What is put where, before the call.</param>
internal sealed record SubroutineCall(int At, ValueList<CallArgument> Arguments)
{
    public SuccessSign Success { get; init; }

    /// <summary>Where it leaves a byte that it has read, or null if it leaves none.</summary>
    public CpuLocation? Result { get; init; }
}

/// <summary>A byte that a subroutine expects to find somewhere.</summary>
internal abstract record CallArgument(CpuLocation Location)
{
    /// <summary>It is the same for every call.</summary>
    public sealed record Constant(CpuLocation Location, byte Value) : CallArgument(Location);

    /// <summary>It depends on what the master is asked to do.</summary>
    public sealed record Variable(CpuLocation Location, RoutineInput Input) : CallArgument(Location);
}

/// <summary>A place that holds an argument or a result.</summary>
internal abstract record CpuLocation
{
    CpuLocation() { }

    /// <summary>The accumulator.</summary>
    public sealed record A : CpuLocation;

    /// <summary>The X register.</summary>
    public sealed record X : CpuLocation;

    /// <summary>The Y register.</summary>
    public sealed record Y : CpuLocation;

    /// <summary>The carry flag, which any byte but 0 sets.</summary>
    public sealed record Carry : CpuLocation;

    /// <summary>A byte of memory.</summary>
    public sealed record Memory(int Address) : CpuLocation;
}

/// <summary>The facts of a request that a routine can be given.</summary>
internal enum RoutineInput
{
    /// <summary>The slave's 7-bit address.</summary>
    Address,

    /// <summary>The address byte of a write, with its R/W bit.</summary>
    WriteAddress,

    /// <summary>The address byte of a read, with its R/W bit.</summary>
    ReadAddress,

    /// <summary>The number of the first register.</summary>
    Register,

    /// <summary>The number of data bytes.</summary>
    Length,

    /// <summary>The low byte of the buffer's address.</summary>
    BufferLow,

    /// <summary>The high byte of the buffer's address.</summary>
    BufferHigh,

    /// <summary>The byte to write, or the first of them.</summary>
    Value,

    /// <summary>1 if the byte that is read is to be acknowledged, and 0 if not.</summary>
    Acknowledge,

    /// <summary>The opposite of <see cref="Acknowledge"/>.</summary>
    NotAcknowledge,
}

/// <summary>How a subroutine says that it worked.</summary>
internal enum SuccessSign
{
    /// <summary>It does not say, so it is taken to have worked.</summary>
    None,
    AZero,
    ANonzero,
    CarryClear,
    CarrySet,
}
