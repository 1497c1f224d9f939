namespace I2cConformance.Targets;

/// <summary>6502 routines as a master, at register or byte level.</summary>
internal sealed class FirmwareMasters : IRegisterMaster, IByteMaster
{
    const byte Fence = 0xA5;

    readonly Firmware firmware;
    readonly Machine machine;
    readonly Dictionary<Given, int> given;
    byte? result;

    public FirmwareMasters(Firmware firmware, Pins pins)
    {
        (this.firmware, machine, given) = (
            firmware,
            new(firmware, pins),
            new() { [Given.BufferLow] = firmware.Buffer, [Given.BufferHigh] = firmware.Buffer >> 8 }
        );
        Run(Routine.Reset);
    }

    public static MasterDriver Driver(Firmware firmware) =>
        firmware.Routines.ContainsKey(Routine.Start)
            ? MasterDriver.Of(IByteMaster (pins) => new FirmwareMasters(firmware, pins))
            : MasterDriver.Of(IRegisterMaster (pins) => new FirmwareMasters(firmware, pins));

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data) =>
        Access(Routine.RegisterWrite, address, first, data);

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var status = Access(Routine.RegisterRead, address, first, data);
        (result is { } value ? [value] : machine.Memory.AsSpan(firmware.Buffer, data.Length)).CopyTo(data);
        return status;
    }

    public Status Start()
    {
        machine.Share(given.GetValueOrDefault(Given.Value));
        return Run(Routine.Start);
    }

    public Status RepeatedStart() =>
        Run(firmware.Routines.ContainsKey(Routine.Restart) ? Routine.Restart : Routine.Start);

    public Status Write(byte value)
    {
        given[Given.Value] = value;
        return Run(Routine.Write);
    }

    public Status Read(bool acknowledge, out byte value)
    {
        (given[Given.Acknowledge], given[Given.NotAcknowledge]) = acknowledge ? (1, 0) : (0, 1);
        var status = Run(
            !acknowledge && firmware.Routines.ContainsKey(Routine.ReadLast) ? Routine.ReadLast : Routine.Read
        );
        value = result ?? machine.A;
        return status;
    }

    public Status Stop() => Run(Routine.Stop);

    Status Access(Routine routine, int address, byte first, ReadOnlySpan<byte> data)
    {
        (given[Given.Address], given[Given.WriteAddress], given[Given.ReadAddress]) = (
            address,
            address << 1,
            address << 1 | 1
        );
        (given[Given.Register], given[Given.Length], given[Given.Value]) = (first, data.Length, data[0]);
        var fenced = machine.Memory.AsSpan(firmware.Buffer - 1, data.Length + 2);
        fenced.Fill(Fence);
        data.CopyTo(fenced[1..]);
        machine.Share(address);
        var status = Run(routine);
        return fenced is [Fence, .., Fence]
            ? status
            : throw new TargetEndedException(
                new Ending.Crashed("buffer overrun", $"wrote outside its buffer of {Words.Count(data.Length, "byte")}")
            );
    }

    // A routine seldom says why it failed, and any failure will do for a NACK.
    Status Run(Routine routine)
    {
        result = null;
        foreach (var call in firmware.Routines.GetValueOrDefault(routine))
        {
            foreach (var (cell, name, constant) in call.Arguments)
                Put(cell, name is { } known ? (byte)given.GetValueOrDefault(known) : constant);
            machine.Run(call.At);
            result = call.Result switch
            {
                null => result,
                Cell.A => machine.A,
                Cell.X => machine.X,
                Cell.Y => machine.Y,
                { } address => machine.Memory[(int)address],
            };
            if (
                !(
                    call.Success switch
                    {
                        Success.AZero => machine.A == 0,
                        Success.ANonzero => machine.A != 0,
                        Success.CarryClear => !machine[Cpu.Carry],
                        Success.CarrySet => machine[Cpu.Carry],
                        _ => true,
                    }
                )
            )
                return Status.Error;
        }
        return Status.Ok;
    }

    void Put(Cell cell, byte value)
    {
        switch (cell)
        {
            case Cell.A:
                machine.A = value;
                break;
            case Cell.X:
                machine.X = value;
                break;
            case Cell.Y:
                machine.Y = value;
                break;
            case Cell.Carry:
                machine[Cpu.Carry] = value != 0;
                break;
            default:
                machine.Memory[(int)cell] = value;
                break;
        }
    }
}
