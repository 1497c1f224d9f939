namespace I2cConformance.Targets;

/// <summary>A 6502 with 64 KiB of RAM and one parallel port, whose cycles move simulated time on.</summary>
internal sealed class Machine : Cpu
{
    /// <summary>The return address of every call by the suite. The vectors lie here, so no code can.</summary>
    const int Caller = 0xFFFF;

    /// <summary>Empty memory is all BRKs, so running one means that the code has gone astray.</summary>
    const byte BrkOpcode = 0x00;

    /// <summary>Time is brought up to date this often, so that a loop which never touches the port is seen.</summary>
    const int InstructionsPerCatchUp = 8;

    /// <summary>An instruction takes as long to simulate as this many pin calls, and is counted as that many.</summary>
    const int CallsPerInstruction = 4;

    readonly PortLayout layout;
    readonly double hertz;
    readonly Pins pins;
    Time timeAtCall;
    long cyclesAtCall;

    /// <summary>The address of the instruction that is running, or that ran last. It is 0 before the first.</summary>
    ushort instructionAt;

    public Machine(Firmware firmware, Pins pins)
        : base(firmware.Image.AsSpan().ToArray(), firmware.IsCmos)
    {
        layout = firmware.Port;
        hertz = firmware.Hertz;
        this.pins = pins;
        Port = new(layout, pins);
        Port.SetOtherPins(seed: 0);
    }

    public ParallelPort Port { get; }

    /// <summary>Runs a subroutine until it returns.</summary>
    /// <exception cref="TargetEndedException">It ran into something that is not code, or it hung.</exception>
    public void RunSubroutine(int address)
    {
        timeAtCall = pins.Bus.Now;
        cyclesAtCall = Cycles;
        S = TopOfStack;
        DecimalMode = false;
        Call(address, returnTo: Caller);
        while (Pc != Caller)
        {
            for (var count = 0; count < InstructionsPerCatchUp && Pc != Caller; count++)
                RunInstruction();
            CatchUpTime();
        }
    }

    protected override byte Load(int address)
    {
        if (address == layout.Data)
        {
            CatchUpTime();
            return Port.ReadData();
        }
        return address == layout.Direction ? Port.ReadDirection() : base.Load(address);
    }

    protected override void Store(int address, byte value)
    {
        if (address == layout.Data || address == layout.Direction)
        {
            CatchUpTime();
            Port.Write(address, value, instructionAt);
            return;
        }
        base.Store(address, value);
    }

    void RunInstruction()
    {
        pins.CountAsCalls(CallsPerInstruction);
        var previous = instructionAt;
        instructionAt = Pc;
        if (Memory[Pc] == BrkOpcode)
            throw RanIntoData(previous);
        var isDocumented = Step();
        if (!isDocumented)
            throw RanIntoData(previous);
    }

    TargetEndedException RanIntoData(ushort previous)
    {
        var code = Memory[Pc];
        var what = code == BrkOpcode ? "BRK" : $"the undocumented opcode ${code:X2}";
        var origin = previous == 0 ? "" : $", coming from ${previous:X4}";
        return new(new Ending.Crashed($"opcode at {Pc}", $"ran {what} at ${Pc:X4}{origin}"));
    }

    /// <summary>
    /// Brings simulated time up to the present cycle. A delay adds its own cost, so that is taken off.
    /// </summary>
    void CatchUpTime()
    {
        var nanoseconds = Math.Ceiling((Cycles - cyclesAtCall) * 1e9 / hertz);
        var present = timeAtCall + Time.Ns((long)nanoseconds);
        pins.Delay(present - pins.Bus.Now - pins.Cost);
    }
}
