namespace I2cConformance.Targets;

/// <summary>A 6502 master, as the <c>[6502]</c> table of a target file describes it.</summary>
/// <param name="Image">All 64 KiB of memory, as a case begins.</param>
/// <param name="Routines">Each is one or more calls, which stop at the first that fails.</param>
/// <param name="Port">Where the lines are.</param>
internal sealed record Firmware(
    ValueList<byte> Image,
    IReadOnlyDictionary<Routine, ValueList<SubroutineCall>> Routines,
    PortLayout Port
)
{
    public const int BufferLength = 255;

    public required double Hertz { get; init; }

    /// <summary>The processor is a 65C02.</summary>
    public required bool IsCmos { get; init; }

    /// <summary>The address at which the suite puts a message's data.</summary>
    public required int Buffer { get; init; }

    /// <summary>What its routines allow, before the <c>[supports]</c> table is applied.</summary>
    public required Capabilities Supports { get; init; }

    public bool Has(Routine routine) => Routines.ContainsKey(routine);

    public MasterDriver Driver() =>
        Has(Routine.Start)
            ? MasterDriver.Of(pins => new FirmwareByteMaster(this, pins))
            : MasterDriver.Of(pins => new FirmwareRegisterMaster(this, pins));
}

/// <summary>The things that firmware can be asked to do.</summary>
internal enum Routine
{
    Reset,

    // Register-level firmware has one or both of these.
    RegisterWrite,
    RegisterRead,

    // Byte-level firmware has some of these.
    Start,
    Restart,
    Write,
    Read,
    ReadLast,
    Stop,
}
