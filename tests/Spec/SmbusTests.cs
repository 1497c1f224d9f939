using static I2cConformance.Tests.FeatureWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>SMBus's time-outs and packet error code, and whose fault each violation is.</summary>
internal static class SmbusTests
{
    /// <summary>How long the master waits on a held clock before it gives up, and the kind of its fault.</summary>
    sealed record Wait(int Microseconds, string Kind);

    public static IEnumerable<Test> All() =>
        [
            Case("CRC-8 of the usual check string", CodeOfCheckString),
            .. CaseForEach(Codes, row => row.Name, CodeHasItsFindings),
            .. CaseForEach(Waits, wait => $"giving up after {wait.Microseconds} µs", WaitHasItsKind),
            Case("a master may give up once a slave's stretches add up to 25 ms, and report a NACK", StretchesAddUp),
            Case("a slave's stretch is not put down to the master", StretchIsTheSlaves),
            Case("a byte may not go on after a low phase of over 35 ms, whoever made it", LongLowEndsTheByte),
            Case("a clock is too slow only if every period of a byte is", SlowClockNeedsEveryPeriod),
        ];

    static Specification Smbus => StandardModeWith(Profile.Smbus);

    static Request Command => new(0x5A, Direction.Write, [7]);

    /// <summary>An MLX90614 at 0x5A has acknowledged a write.</summary>
    static Wave SensorAddressed => SmbusWave().Start().Write(0xB4);

    /// <summary>The example in its data sheet, up to the first byte of the word. The right code is 0x30.</summary>
    static Wave FirstByteRead => SensorAddressed.Write(0x07).Restart().Write(0xB5).Read(0xD2, acked: true);

    /// <summary>The sensor holds SCL in the first clock of the command, and the master has just let go.</summary>
    static Wave Held => SensorAddressed.Scl(false, Wave.Slave).Rise(master: false);

    static TraceRow[] Codes =>
        [
            new("the right code", WordReadCall(0x30, Status.Ok), NoFindings),
            new(
                "a wrong code, refused",
                WordReadCall(0x31, Status.Error),
                "smbus-pec wrong code by Slave at message 2, data byte 3"
            ),
            new(
                "a wrong code, accepted",
                WordReadCall(0x31, Status.Ok),
                "smbus-pec wrong code by Slave at message 2, data byte 3, "
                    + "smbus-pec accepted by Master at message 2, data byte 3"
            ),
            new(
                "a read that is refused",
                SensorAddressed
                    .Write(7)
                    .Restart()
                    .Write(0xB5, acked: false)
                    .Stop()
                    .AsCall(Status.Error, Command, Fetch(0x30)),
                NoFindings
            ),
            new(
                "a read that stops before the code",
                FirstByteRead.Read(0x3A, acked: false).Stop().AsCall(Status.Ok, Command, Fetch(0x30)),
                "smbus-pec wrong code by Slave at message 2, data byte 2, "
                    + "smbus-pec accepted by Master at message 2, data byte 2"
            ),
            new(
                "a read of nothing but a wrong code",
                new Wave()
                    .Start()
                    .Write(0xB5)
                    .Read(1, acked: false)
                    .Stop()
                    .AsCall(Status.Ok, new Request(0x5A, Direction.Read, [1])),
                "smbus-pec wrong code by Slave at data byte 1, smbus-pec accepted by Master at data byte 1"
            ),
            new(
                "a write with a wrong code",
                SensorAddressed.Write(7).Write(1).Stop().AsCall(Status.Ok, Command with { Data = [7, 2] }),
                "smbus-pec wrong code by Master at data byte 2"
            ),
            new(
                "a write that ends at its address",
                SensorAddressed.Stop().AsCall(Status.Ok, Command),
                "smbus-pec wrong length by Master at data byte 1, bit 7"
            ),
        ];

    static Wait[] Waits =>
        [new(24_800, "early time-out"), new(25_000, NoFindings), new(35_000, NoFindings), new(35_001, "no time-out")];

    static void CodeOfCheckString() =>
        Equal("123456789"u8.ToArray().Aggregate((byte)0, PacketErrorCode.Next), (byte)0xF4);

    static void CodeHasItsFindings(TraceRow row)
    {
        var assessment = StandardModeWith(Profile.Pec).Check(row.Trace);
        var findings = assessment.Summary(first =>
            $"{first.Rule.Id} {first.Fault.Kind} by {first.Fault.Culprit} at {first.Place}"
        );
        Equal(findings, row.Findings);
    }

    static void WaitHasItsKind(Wait wait)
    {
        var trace = Held.Wait(Time.Us(wait.Microseconds)).Sda(true).AsCall(Status.Timeout, Command);
        Equal(Kinds(trace), wait.Kind);
    }

    static void StretchesAddUp()
    {
        static Trace GivingUp(Time secondWait)
        {
            var wave = Held.Wait(Time.Ms(15)).EndStretch().Clock(master: false);
            return wave.Scl(false, Wave.Slave).Rise().Wait(secondWait).AsCall(Status.Nack, Command);
        }

        Equal(Kinds(GivingUp(secondWait: Time.Us(10_000))), NoFindings);
        Equal(Kinds(GivingUp(secondWait: Time.Us(9_800))), "early time-out");
    }

    static void StretchIsTheSlaves() =>
        HasNoViolations(Smbus.Check(StretchedCommand(Time.Ms(20)).AsCall(Status.Ok, Command)));

    static void LongLowEndsTheByte()
    {
        static int MissedTimeouts(Time stretch) =>
            Smbus
                .Check(StretchedCommand(stretch).Trace)
                .FirstViolations()
                .Count(first => first.Fault.Kind == "no time-out");

        // The master's own low phase adds 10 µs to the stretch.
        Equal(MissedTimeouts(Time.Us(34_990)), 0);
        Equal(MissedTimeouts(Time.Us(34_991)), 1);
    }

    static void SlowClockNeedsEveryPeriod()
    {
        HasNoViolations(Smbus.Check(SlowAddress(firstLows: Time.Us(50))));
        var violation = Smbus.Check(SlowAddress(firstLows: Time.Us(60))).Violations.Single().First;
        Equal(violation.Measurement!.Interval.Length, Time.Us(110));
    }

    /// <summary>An address whose first two clocks have this low phase. The other periods take 120 µs.</summary>
    static Trace SlowAddress(Time firstLows)
    {
        var wave = SmbusWave();
        wave.High = Time.Us(50);
        wave.Low = firstLows;
        wave.Start().Bits(0b10, 2);
        wave.Low = Time.Us(70);
        return wave.Bits(0b110100, 6).Clock(slave: false).Stop().Trace;
    }

    static Wave StretchedCommand(Time stretch) => Held.Wait(stretch).EndStretch().Bits(7, 7).Clock(slave: false).Stop();

    /// <summary>The request to read the word and its code.</summary>
    static Request Fetch(int code) => new(0x5A, Direction.Read, [0xD2, 0x3A, (byte)code]);

    static Trace WordReadCall(int code, Status status) =>
        FirstByteRead.Read(0x3A, acked: true).Read(code, acked: false).Stop().AsCall(status, Command, Fetch(code));

    static string Kinds(Trace trace) => Smbus.Check(trace).Summary(first => first.Fault.Kind);
}
