namespace I2cConformance.Tests;

/// <summary>For each optional feature, a trace that keeps its rule and one that breaks it and no other.</summary>
internal static class FeatureRulesTests
{
    const int Rival = 2;

    static readonly Request Probe = new(0x50, Direction.Write, []);

    public static IEnumerable<string> Rules => Pairs.Select(pair => pair.Rule);

    static Wave Addressed =>
        new Wave { Hold = Time.Ns(300) }
            .Start()
            .Write(0xA0);

    /// <summary>Both masters have made a START, and the rival is sending a 0 against the master's 1.</summary>
    static Wave Contested => new Wave().Sda(false, Rival).Start().Rise();

    static (string Rule, string How, Profile Profile, Trace Keeps, Trace Breaks)[] Pairs =>
        [
            ("start-when-free", "inside tBUF", Profile.None, AfterRival(Time.Ns(4_700)), AfterRival(Time.Ns(4_699))),
            (
                "clock-sync",
                "a missed clock",
                Profile.None,
                Shared(Contested, Status.Lost),
                Shared(
                    new Wave()
                        .Sda(false, Rival)
                        .Sda(false)
                        .Wait(Time.Us(5))
                        .Scl(false, Rival)
                        .Wait(Time.Us(5))
                        .Scl(true, Rival),
                    Status.Lost
                )
            ),
            (
                "arbitration",
                "SDA after the loss",
                Profile.None,
                Shared(Contested, Status.Lost),
                Shared(Contested.Wait(Time.Us(5)).Scl(false).Rise(master: false), Status.Lost)
            ),
            (
                "arbitration",
                "success after the loss",
                Profile.None,
                Shared(Contested, Status.Error),
                Shared(Contested, Status.Ok)
            ),
            (
                "reserved-address",
                "an ACK at 0x03",
                Profile.None,
                new Wave().Start().Write(0x06, acked: false).Stop().Lines,
                new Wave().Start().Write(0x06).Stop().Lines
            ),
            .. from first in (int[])[0x01, 0x09]
            select (
                "reserved-ack",
                $"an ACK of 0x{first:X2}",
                Profile.None,
                Opened(first, acked: false).Lines,
                Opened(first, acked: true).Lines
            ),
            (
                "general-call",
                "a second byte of 0",
                Profile.None,
                new Wave().Start().Write(0).Write(6).Stop().Trace,
                new Wave().Start().Write(0).Write(0).Stop().Trace
            ),
            (
                "ten-bit",
                "a read with no write",
                Profile.None,
                TenBitRead.Lines,
                new Wave().Start().Write(0xF5).Read(1, acked: false).Stop().Lines
            ),
            ("device-id", "a fourth byte", Profile.None, DeviceId(0x12), DeviceId(0x13)),
            (
                "hs-entry",
                "no master code",
                Profile.HighSpeed,
                Opened(0x09, acked: false).Asked(Status.Ok, Probe),
                Addressed.Stop().Asked(Status.Ok, Probe)
            ),
            ("bus-clear", "eight clocks", Profile.Recovery, Clearing(9), Clearing(8)),
            (
                "result-matches-wire",
                "success on a stuck bus",
                Profile.Recovery,
                Addressed.Stop().Asked(Status.Ok, Probe),
                Clearing(9, Status.Ok)
            ),
            (
                "smbus-timeout",
                "tHIGH",
                Profile.Smbus,
                OddClock(Time.Zero, Time.Us(50)),
                OddClock(Time.Zero, Time.Ns(50_001))
            ),
            ("smbus-timeout", "under 10 kHz", Profile.Smbus, Slow(Time.Us(50)), Slow(Time.Ns(50_001))),
            (
                "smbus-extend",
                "tLOW:MEXT",
                Profile.Smbus,
                OddClock(Time.Ms(10), Time.Us(10)),
                OddClock(Time.Us(10_100), Time.Us(10))
            ),
            (
                "smbus-extend",
                "two pauses in one byte",
                Profile.Smbus,
                TwoPauses(Time.Ms(5)).Trace,
                TwoPauses(Time.Us(5_100)).Trace
            ),
            (
                "t-hd-dat",
                "SMBus's hold time",
                Profile.Smbus,
                Addressed.Stop().Trace,
                new Wave { Hold = Time.Ns(299) }
                    .Start()
                    .Write(0xA0)
                    .Stop()
                    .Trace
            ),
            // The example in the MLX90614's data sheet.
            ("smbus-pec", "a read of a word", Profile.Pec, WordRead(0x30), WordRead(0x31)),
        ];

    static Wave TenBitRead =>
        new Wave().Start().Write(0xF4).Write(0xA5).Restart().Write(0xF5).Read(1, acked: false).Stop();

    public static IEnumerable<Test> All() =>
        [
            .. Pairs.Select(pair =>
                Case($"{pair.Rule}, {pair.How}", () =>
                    RulesTests.KeptAndBroken(
                        new(Limits.Of(Mode.Standard).With(pair.Profile), Specification.BuiltInRules),
                        pair.Rule,
                        pair.Keeps,
                        pair.Breaks
                    )
                )
            ),
            Case("CRC-8 of the usual check string", () =>
                Equal("123456789"u8.ToArray().Aggregate((byte)0, FirstByte.Pec), (byte)0xF4)
            ),
            Case("a 10-bit address has three digits", () =>
                Same(Judged.Decoded(Dumps.Utf8(Dumps.Vcd(TenBitRead.Trace))), "S 2A5W A Sr 2A5R A 01 N P")
            ),
            Case("on bare lines, what could be a slave at a reserved address is no error", () =>
            {
                foreach (var first in Enumerable.Range(0, 16).Concat(Enumerable.Range(0xF0, 16)))
                    Equal(
                        Judged
                            .Of(
                                Dumps.Vcd(
                                    (
                                        first % 2 == 0
                                            ? new Wave().Start().Write(first).Write(0)
                                            : new Wave().Start().Write(first).Read(0, acked: false)
                                    )
                                        .Stop()
                                        .Trace
                                )
                            )
                            .Code,
                        0
                    );
                Same(Judged.Of(Dumps.Vcd(DeviceId(0x13))).Findings, "warning device-id 1");
            }),
            .. from row in new[]
            {
                (Mode: "high-speed", Low: 160, High: 60, Period: 295),
                (Mode: "high-speed-1.7", Low: 320, High: 120, Period: 589),
            }
            select Case($"the limits of {row.Mode} hold from the repeated START to the STOP", () =>
            {
                IEnumerable<string> Broken(long low, long high, int code = 0x09) =>
                    Judged
                        .Of(Dumps.Vcd(HighSpeed(low, high, code)), "--mode", row.Mode)
                        .Findings.Select(finding => finding.Split(' ')[0]);
                Same(Broken(row.Low, row.Period - row.Low));
                Same(Broken(row.Period - row.High, row.High));
                Same(Broken(row.Low - 2, row.Period), "t-low");
                Same(Broken(row.Period, row.High - 2), "t-high");
                Same(Broken(row.Low, row.Period - row.Low - 3), "f-scl");
                Holds(Broken(row.Low, row.Period - row.Low, code: 0xA2).Contains("f-scl"));
            }),
            Case("a High-speed capture needs no options", () =>
            {
                var session = Dumps.Session(HighSpeed(200, 100, 0x09), Time.Ns(10));
                Same(Judged.Of(session).Findings);
                Same(Judged.Decoded(session), "S 04R N Sr 50W A 55 A P", "S 50W A P");
            }),
            Case("on bare lines, long low phases are a fault only past the allowances of both devices", () =>
                Same(
                    ((int[])[5, 6, 17, 18]).Select(milliseconds =>
                        Judged.Of(Dumps.Vcd(TwoPauses(Time.Ms(milliseconds)).Trace), "--smbus").Standing("smbus-extend")
                    ),
                    "held",
                    "undecidable",
                    "undecidable",
                    "violated"
                )
            ),
            Case("check applies SMBus's rules when it is asked to", () =>
            {
                Same(Judged.Of(Dumps.Vcd(WordRead(0x31))).Findings);
                Same(Judged.Of(Dumps.Vcd(WordRead(0x31)), "--pec").Findings, "smbus-pec 1");
                Same(Judged.Of(Dumps.Vcd(OddClock(Time.Zero, Time.Us(60))), "--smbus").Findings, "smbus-timeout 1");
            }),
        ];

    static Trace Shared(Wave wave, Status status) => wave.Asked(status, Probe) with { Devices = Simulation.WithRival };

    static Trace AfterRival(Time free) =>
        Shared(
            new Wave().Sda(false, Rival).Wait(Time.Us(10)).Sda(true, Rival).Wait(free).Start().Write(0xA0).Stop(),
            Status.Ok
        );

    static Wave Opened(int first, bool acked) =>
        new Wave { Hold = Time.Ns(50) }
            .Start()
            .Write(first, acked)
            .Restart()
            .Write(0xA0)
            .Stop();

    static Trace DeviceId(int fourth) =>
        new Wave()
            .Start()
            .Write(0xF8)
            .Write(0xA0)
            .Restart()
            .Write(0xF9)
            .Read(0x12, true)
            .Read(0x34, true)
            .Read(0x56, true)
            .Read(fourth, false)
            .Stop()
            .Lines;

    static Trace Clearing(int clocks, Status status = Status.Error)
    {
        var wave = new Wave().Sda(false, Wave.Slave).Wait(Time.Us(10));
        for (var clock = 0; clock < clocks; clock++)
            wave.Scl(false).Rise(slave: false).Wait(Time.Us(10));
        return wave.Trace with { Calls = [wave.Asked(status, Probe).Calls[0] with { Began = Time.Us(25) }] };
    }

    static Trace OddClock(Time pause, Time high) =>
        Addressed
            .Bits(0, 3)
            .Wait(pause)
            .Rise(master: false)
            .Wait(high)
            .Scl(false)
            .Bits(0, 4)
            .Clock(slave: false)
            .Stop()
            .Trace;

    static Wave TwoPauses(Time each) =>
        Addressed.Bits(0, 3).Wait(each).Bits(0, 2).Wait(each).Bits(0, 3).Clock(slave: false).Stop();

    static Trace Slow(Time low) =>
        new Wave
        {
            Hold = Time.Ns(300),
            Low = low,
            High = Time.Us(50),
        }
            .Start()
            .Write(0xA0)
            .Stop()
            .Trace;

    static Trace WordRead(int code) =>
        new Wave()
            .Start()
            .Write(0xB4)
            .Write(0x07)
            .Restart()
            .Write(0xB5)
            .Read(0xD2, true)
            .Read(0x3A, true)
            .Read(code, false)
            .Stop()
            .Trace;

    /// <summary>A transaction in High-speed mode, and one in Fast mode after it.</summary>
    static Trace HighSpeed(long low, long high, int code)
    {
        var wave = new Wave
        {
            Low = Time.Ns(1_500),
            High = Time.Ns(1_100),
            Hold = Time.Ns(30),
        }
            .Start()
            .Write(code, acked: false)
            .Rise()
            .Wait(Time.Ns(200));
        (wave.Low, wave.High, wave.StartHold, wave.StopSetup) = (
            Time.Ns(low),
            Time.Ns(high),
            Time.Ns(200),
            Time.Ns(200)
        );
        wave.Start().Write(0xA0).Write(0x55).Stop();
        (wave.Low, wave.High, wave.StartHold, wave.StopSetup) = (
            Time.Ns(1_500),
            Time.Ns(1_100),
            Time.Us(1),
            Time.Us(1)
        );
        return wave.Start().Write(0xA0).Stop().Trace;
    }
}
