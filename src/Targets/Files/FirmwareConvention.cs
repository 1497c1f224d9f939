using static I2cConformance.Targets.CallArgument;

namespace I2cConformance.Targets;

/// <summary>Defaults for a <c>[6502]</c> table, for code that is laid out as a known library is.</summary>
/// <param name="LoadAddress">Where a bare binary goes.</param>
/// <param name="Hertz">The processor's clock.</param>
/// <param name="Port">Where the lines are.</param>
/// <param name="RoutinesAt">The routines of code that is loaded at an address.</param>
internal sealed record FirmwareConvention(
    int LoadAddress,
    double Hertz,
    PortLayout Port,
    Func<int, Dictionary<Routine, ValueList<SubroutineCall>>> RoutinesAt
)
{
    /// <summary>The NTSC Commodore 64 is faster than the PAL one, so code that passes on it passes on both.</summary>
    const double NtscC64Hertz = 1_022_727;

    // The i2c6502 library begins with a table of JMP instructions. These are the offsets of those that are used.
    const int InitOffset = 0;
    const int PrepareOffset = 6;
    const int ReadRegistersOffset = 9;
    const int WriteRegistersOffset = 12;

    /// <summary>Port B of a Commodore 64's second CIA, which is its user port.</summary>
    static readonly PortLayout C64UserPort = new(PortKind.Cia, Data: 0xDD01, Direction: 0xDD03, Scl: 3, Sda: 2);

    /// <summary>The i2c6502 library, on the user port of a Commodore 64.</summary>
    public static FirmwareConvention I2c6502 { get; } =
        new(LoadAddress: 0x2000, NtscC64Hertz, C64UserPort, I2c6502Routines);

    static Dictionary<Routine, ValueList<SubroutineCall>> I2c6502Routines(int start)
    {
        ValueList<CallArgument> buffer =
        [
            new Variable(new CpuLocation.X(), RoutineInput.BufferLow),
            new Variable(new CpuLocation.Y(), RoutineInput.BufferHigh),
            new Variable(new CpuLocation.A(), RoutineInput.Length),
        ];
        ValueList<CallArgument> register =
        [
            new Variable(new CpuLocation.A(), RoutineInput.Address),
            new Variable(new CpuLocation.Y(), RoutineInput.Register),
            new Constant(new CpuLocation.Carry(), 0),
        ];
        var init = new SubroutineCall(start + InitOffset, Arguments: []);
        var prepare = new SubroutineCall(start + PrepareOffset, buffer);
        var read = new SubroutineCall(start + ReadRegistersOffset, register) { Success = SuccessSign.AZero };
        var write = new SubroutineCall(start + WriteRegistersOffset, register) { Success = SuccessSign.AZero };
        return new()
        {
            [Routine.Reset] = [init],
            [Routine.RegisterRead] = [prepare, read],
            [Routine.RegisterWrite] = [prepare, write],
        };
    }
}
