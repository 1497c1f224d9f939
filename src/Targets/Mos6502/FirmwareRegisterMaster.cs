namespace I2cConformance.Targets;

/// <summary>6502 firmware as a master, if it has routines that write or read a slave's registers.</summary>
internal sealed class FirmwareRegisterMaster(Firmware firmware, Pins pins) : IRegisterMaster
{
    /// <summary>This is put on both sides of the data. If it changes, the routine has overrun its buffer.</summary>
    const byte Guard = 0xA5;

    readonly RoutineRunner runner = RoutineRunner.Boot(firmware, pins);

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data) =>
        Access(Routine.RegisterWrite, address, first, data);

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var status = Access(Routine.RegisterRead, address, first, data);
        if (runner.Result is { } value)
            data[0] = value;
        else
            runner.Machine.Memory.AsSpan(firmware.Buffer, data.Length).CopyTo(data);
        return status;
    }

    Status Access(Routine routine, int address, byte first, ReadOnlySpan<byte> data)
    {
        SetInputs(address, first, data);
        var guarded = runner.Machine.Memory.AsSpan(firmware.Buffer - 1, data.Length + 2);
        guarded.Fill(Guard);
        data.CopyTo(guarded[1..]);
        runner.Machine.Port.SetOtherPins(seed: address);

        var status = runner.Run(routine);
        if (guarded is [Guard, .., Guard])
            return status;
        var how = $"wrote outside its buffer of {Words.Count(data.Length, "byte")}";
        throw new TargetEndedException(new Ending.Crashed("buffer overrun", how));
    }

    void SetInputs(int address, byte first, ReadOnlySpan<byte> data)
    {
        runner[RoutineInput.Address] = (byte)address;
        runner[RoutineInput.WriteAddress] = (byte)ByteLayout.Address(address, Direction.Write);
        runner[RoutineInput.ReadAddress] = (byte)ByteLayout.Address(address, Direction.Read);
        runner[RoutineInput.Register] = first;
        runner[RoutineInput.Length] = (byte)data.Length;
        runner[RoutineInput.Value] = data[0];
    }
}
