using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>What a master may do while a slave stretches the clock, and after it has given up waiting.</summary>
internal static class StretchTests
{
    public static IEnumerable<Test> All() => CaseForEach(Rows, row => row.Name, HasItsFindings);

    static Wave HeldWithSdaLow => Addressed.Scl(false, Wave.Slave).Rise(master: false);

    /// <summary>The master's low phases are three times as long as usual.</summary>
    static Wave HeldWithSlowMaster =>
        new Wave { Low = PhaseTime * 3 }
            .Start()
            .Write(0xA0)
            .Scl(false, Wave.Slave)
            .Rise();

    /// <summary>The master has waited long and pulled SCL low again, and only then has the slave let go.</summary>
    static Wave TimedOut => Held.Wait(LongWait).Scl(false).Wait(Time.Us(1)).Scl(true, Wave.Slave);

    static TraceRow[] Rows =>
        [
            new("a time-out at once", Held.Wait(PhaseTime).AsCall(Status.Timeout, WriteOneByte), NoFindings),
            new("an error at once", Held.Wait(PhaseTime).AsCall(Status.Error, WriteOneByte), NoFindings),
            new("a NACK reported after a long wait", Held.Wait(LongWait).AsCall(Status.Nack, WriteOneByte), NoFindings),
            new(
                "a NACK reported after four of its phases",
                Held.Wait(PhaseTime * 4).AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "a NACK reported sooner",
                Held.Wait(PhaseTime * 4 - Time.Ns(1)).AsCall(Status.Nack, WriteOneByte),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            new(
                "a NACK reported after four phases of a slow master",
                HeldWithSlowMaster.Wait(PhaseTime * 12).AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "a NACK that it reports sooner",
                HeldWithSlowMaster.Wait(PhaseTime * 11).AsCall(Status.Nack, WriteOneByte),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            new(
                "an earlier stretch does not make a master slow",
                Held.Wait(LongWait)
                    .EndStretch()
                    .Clock(master: false)
                    .Scl(false, Wave.Slave)
                    .Rise()
                    .Wait(PhaseTime * 4)
                    .AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "a wrong byte after a short stretch, and a NACK reported",
                Held.Wait(PhaseTime).EndStretch().Bits(0x7F, 7).Clock().Stop().AsCall(Status.Nack, WriteOneByte),
                "wire-matches-request: wrong data at data byte 1"
            ),
            new(
                "a broken frame after a stretch, and a hang",
                Held.Wait(LongWait).EndStretch().Stop().AsCall(new Ending.Hung("spun"), WriteOneByte),
                "sda-stable:  at data byte 1, bit 6, terminates:  at end of the call"
            ),
            new(
                "a START one clock after a long wait is a fresh try",
                TimedOut.Restart().Write(0xA0).Write(1).Stop().AsCall(Status.Ok, WriteOneByte),
                NoFindings
            ),
            new(
                "one that comes a clock later is not",
                TimedOut.Clock().Restart().Write(0xA0).Write(1).Stop().AsCall(Status.Ok, WriteOneByte),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            new(
                "nor is a STOP alone",
                TimedOut.Stop().AsCall(Status.Ok, WriteOneByte),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            new(
                "SDA pulled low only between clocks is no bit",
                TimedOut
                    .Wait(PhaseTime)
                    .Sda(false)
                    .Wait(PhaseTime)
                    .Clock()
                    .Clock()
                    .Stop()
                    .AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "success after a long wait",
                Held.Wait(LongWait).AsCall(Status.Ok, WriteOneByte),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            new(
                "one more clock, and an error",
                Held.Wait(PhaseTime).Scl(false).Rise().AsCall(Status.Error, WriteOneByte),
                NoFindings
            ),
            new(
                "two more clocks, and an error",
                Held.Wait(PhaseTime).Scl(false).Clock().Rise().AsCall(Status.Error, WriteOneByte),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            new(
                "a bus clear after a long wait",
                Held.Wait(LongWait).Scl(false).Bits(0xFF).Stop().AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "more bits after a long wait",
                Held.Wait(LongWait).Scl(false).Bits(0x0F).Stop().AsCall(Status.Nack, WriteOneByte),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            new(
                "a fresh try that succeeds",
                Held.Wait(LongWait)
                    .Scl(false)
                    .Scl(true, Wave.Slave)
                    .Stop()
                    .Start()
                    .Write(0xA0)
                    .Write(1)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte),
                NoFindings
            ),
            new(
                "a STOP under the stretch",
                HeldWithSdaLow.Wait(PhaseTime).Sda(true).AsCall(Status.Ok, Probe),
                "stretch-honored: STOP lost at STOP"
            ),
            new(
                "a repeated START under the stretch",
                Held.Wait(PhaseTime).Start().Rise().AsCall(Status.Ok, Probe, Probe),
                "stretch-honored: repeated START lost at repeated START before message 2"
            ),
            new(
                "a bit moved under the stretch",
                Addressed
                    .Bits(0, 1)
                    .Scl(false, Wave.Slave)
                    .Rise(master: false)
                    .Wait(PhaseTime)
                    .Sda(true)
                    .AsCall(Status.Ok, WriteOneByte),
                "stretch-honored: clock lost at data byte 1, bit 6"
            ),
            new(
                "an error that a NACK explains",
                Refused
                    .Scl(false, Wave.Slave)
                    .Rise(master: false)
                    .Wait(PhaseTime)
                    .Sda(true)
                    .AsCall(Status.Error, Probe),
                "stretch-honored: STOP lost at STOP"
            ),
            new(
                "a time-out just as the slave lets go",
                Held.Wait(LongWait)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Ns(10))
                    .Scl(false)
                    .Stop()
                    .AsCall(Status.Timeout, WriteOneByte),
                NoFindings
            ),
            new(
                "a NACK reported then",
                Held.Wait(LongWait)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Ns(10))
                    .Scl(false)
                    .Stop()
                    .AsCall(Status.Nack, WriteOneByte),
                NoFindings
            ),
            new(
                "a fresh try then",
                Held.Wait(LongWait)
                    .Scl(true, Wave.Slave)
                    .Wait(PhaseTime)
                    .Start()
                    .Write(0xA0)
                    .Write(1)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte),
                NoFindings
            ),
            new(
                "a wrong byte after a long stretch",
                Held.Wait(LongWait).EndStretch().Bits(1, 7).Clock(slave: false).Stop().AsCall(Status.Ok, WriteOneByte),
                "wire-matches-request: wrong data at data byte 1"
            ),
            new(
                "a short set-up of the STOP after a stretch",
                HeldWithSdaLow
                    .Wait(PhaseTime)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Ns(3_999))
                    .Sda(true)
                    .AsCall(Status.Ok, Probe),
                "stretch-honored: short high phase after a stretch at STOP"
            ),
            new(
                "a set-up that is enough for a STOP",
                HeldWithSdaLow
                    .Wait(PhaseTime)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Us(4))
                    .Sda(true)
                    .AsCall(Status.Ok, Probe),
                NoFindings
            ),
            new(
                "but not for a repeated START",
                Held.Wait(PhaseTime)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Us(4))
                    .Start()
                    .Write(0xA0)
                    .Stop()
                    .AsCall(Status.Ok, Probe, Probe),
                "stretch-honored: short high phase after a stretch at repeated START before message 2"
            ),
            new(
                "SDA left low after giving up",
                HeldWithSdaLow.Wait(LongWait).AsCall(Status.Timeout, WriteOneByte),
                "bus-released: line held after giving up at end of the call"
            ),
        ];

    static void HasItsFindings(TraceRow row) => Equal(MasterFaults(row.Trace), row.Findings);
}
