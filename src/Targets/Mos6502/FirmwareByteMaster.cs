namespace I2cConformance.Targets;

/// <summary>6502 firmware as a master, if it has routines for START, STOP and single bytes.</summary>
internal sealed class FirmwareByteMaster(Firmware firmware, Pins pins) : IByteMaster
{
    readonly RoutineRunner runner = RoutineRunner.Boot(firmware, pins);

    public Status Start()
    {
        // The address is not known yet, so the last byte written is what varies the port's other pins.
        runner.Machine.Port.SetOtherPins(seed: runner[RoutineInput.Value]);
        return runner.Run(Routine.Start);
    }

    public Status RepeatedStart() => runner.Run(firmware.Has(Routine.Restart) ? Routine.Restart : Routine.Start);

    public Status Write(byte value)
    {
        runner[RoutineInput.Value] = value;
        return runner.Run(Routine.Write);
    }

    public Status Read(bool acknowledge, out byte value)
    {
        runner[RoutineInput.Acknowledge] = (byte)(acknowledge ? 1 : 0);
        runner[RoutineInput.NotAcknowledge] = (byte)(acknowledge ? 0 : 1);
        var routine = !acknowledge && firmware.Has(Routine.ReadLast) ? Routine.ReadLast : Routine.Read;
        var status = runner.Run(routine);
        value = runner.Result ?? runner.Machine.A;
        return status;
    }

    public Status Stop() => runner.Run(Routine.Stop);
}
