namespace I2cConformance.Targets;

/// <summary>Calls the routines of firmware on a machine of its own, by their calling conventions.</summary>
internal sealed class RoutineRunner
{
    readonly Firmware firmware;
    readonly Dictionary<RoutineInput, byte> inputs = [];

    RoutineRunner(Firmware firmware, Pins pins)
    {
        this.firmware = firmware;
        Machine = new(firmware, pins);
    }

    public Machine Machine { get; }

    /// <summary>The byte that the last routine read, if its calling convention says where it leaves one.</summary>
    public byte? Result { get; private set; }

    /// <summary>What the routines are given. An input keeps its value until it is set again, and begins as 0.</summary>
    public byte this[RoutineInput input]
    {
        get => inputs.GetValueOrDefault(input);
        set => inputs[input] = value;
    }

    /// <summary>Loads the firmware into a new machine, and runs its reset routine.</summary>
    public static RoutineRunner Boot(Firmware firmware, Pins pins)
    {
        var runner = new RoutineRunner(firmware, pins);
        runner[RoutineInput.BufferLow] = (byte)firmware.Buffer;
        runner[RoutineInput.BufferHigh] = (byte)(firmware.Buffer >> 8);
        runner.Run(Routine.Reset);
        return runner;
    }

    /// <summary>Runs a routine. One that the firmware lacks does nothing, and succeeds.</summary>
    public Status Run(Routine routine)
    {
        Result = null;
        foreach (var call in firmware.Routines.GetValueOrDefault(routine))
        {
            foreach (var argument in call.Arguments)
                Write(argument.Location, ValueOf(argument));
            Machine.RunSubroutine(call.At);
            if (call.Result is { } location)
                Result = Read(location);

            // A routine seldom says why it failed, and the rules accept any failure as the report of a NACK.
            if (!HasSucceeded(call.Success))
                return Status.Error;
        }
        return Status.Ok;
    }

    byte ValueOf(CallArgument argument) =>
        argument switch
        {
            CallArgument.Constant constant => constant.Value,
            CallArgument.Variable variable => this[variable.Input],
            _ => throw new ArgumentOutOfRangeException(nameof(argument)),
        };

    bool HasSucceeded(SuccessSign sign) =>
        sign switch
        {
            SuccessSign.AZero => Machine.A == 0,
            SuccessSign.ANonzero => Machine.A != 0,
            SuccessSign.CarryClear => !Machine.Carry,
            SuccessSign.CarrySet => Machine.Carry,
            _ => true,
        };

    byte Read(CpuLocation location) =>
        location switch
        {
            CpuLocation.A => Machine.A,
            CpuLocation.X => Machine.X,
            CpuLocation.Y => Machine.Y,
            CpuLocation.Memory memory => Machine.Memory[memory.Address],
            _ => throw new ArgumentOutOfRangeException(nameof(location), "A flag cannot hold a byte."),
        };

    void Write(CpuLocation location, byte value)
    {
        switch (location)
        {
            case CpuLocation.A:
                Machine.A = value;
                break;
            case CpuLocation.X:
                Machine.X = value;
                break;
            case CpuLocation.Y:
                Machine.Y = value;
                break;
            case CpuLocation.Carry:
                Machine.Carry = value != 0;
                break;
            case CpuLocation.Memory memory:
                Machine.Memory[memory.Address] = value;
                break;
        }
    }
}
