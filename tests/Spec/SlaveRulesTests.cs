namespace I2cConformance.Tests;

/// <summary>For each duty of a slave, a trace that keeps it and one that breaks it and no other. The slave is a register file at 0x50.</summary>
internal static class SlaveRulesTests
{
    static Wave Addressed => new Wave().Start().Write(0xA0);

    static Trace Probed => Addressed.Stop().Trace;

    static Wave ReadingBack => Addressed.Write(7).Write(0x42).Restart().Write(0xA0).Write(7).Restart().Write(0xA1);

    public static IEnumerable<string> Rules => Pairs.Select(pair => pair.Rule);

    static (string Rule, string How, Trace Keeps, Trace Breaks)[] Pairs =>
        [
            ("address-match", "no ACK of its own", Probed, new Wave().Start().Write(0xA0, acked: false).Stop().Trace),
            (
                "address-match",
                "ACK of another",
                new Wave().Start().Write(0xA2, acked: false).Stop().Trace,
                new Wave().Start().Write(0xA2).Stop().Trace
            ),
            (
                "reserved-ack",
                "ACK of the START byte, where the general call is open",
                new Wave().Start().Write(0x00).Restart().Write(0x01, acked: false).Stop().Trace,
                new Wave().Start().Write(0x01).Stop().Trace
            ),
            (
                "start-resets",
                "START inside a byte",
                Addressed.Bits(5, 3).Restart().Write(0xA0).Stop().Trace,
                Addressed.Bits(5, 3).Restart().Write(0xA0, acked: false).Stop().Trace
            ),
            (
                "slave-quiet",
                "SDA after a NACK",
                ReadingBack.Read(0x42, acked: false).Stop().Trace,
                ReadingBack.Read(0x42, acked: false).Clock(slave: false).Stop().Trace
            ),
            (
                "slave-quiet",
                "SCL from high",
                Addressed
                    .Scl(false, Wave.Slave)
                    .Rise()
                    .Wait(Time.Us(9))
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Us(9))
                    .Scl(false)
                    .Stop()
                    .Trace,
                Addressed.Rise().Wait(Time.Us(5)).Scl(false, Wave.Slave).Trace
            ),
            (
                "matches-model",
                "a byte read back",
                ReadingBack.Read(0x42, acked: false).Stop().Trace,
                ReadingBack.Read(0x43, acked: false).Stop().Trace
            ),
            ("matches-model", "a byte read twice", ReadTwice(9, 9), ReadTwice(9, 8)),
            (
                "matches-model",
                "a refused pointer",
                Addressed.Write(7).Stop().Trace,
                Addressed.Write(7, acked: false).Stop().Trace
            ),
            ("spike-filter", "on SCL", Spiked(acked: true), Spiked(acked: false)),
            ("t-hd-dat", "a slow fall", SlowFall(acked: true), SlowFall(acked: false)),
            (
                "sda-stable",
                "ACK let go early",
                Probed,
                new Wave().Start().Bits(0xA0).Rise(slave: false).Wait(Time.Us(5)).Sda(true, Wave.Slave).Trace
            ),
            (
                "ack-ninth-clock",
                "ACK held into the next byte",
                Addressed.Write(0xFF).Stop().Trace,
                Addressed.Clock(slave: false).Trace
            ),
            (
                "bus-released",
                "SDA never freed",
                Probed,
                new Wave().Start().Write(0xA1).Bits(0, 7, Wave.Slave).Rise(slave: false).Trace
            ),
            (
                "terminates",
                "a stretch without end",
                Probed,
                Addressed.Scl(false, Wave.Slave).Rise().Asked(new Ending.Hung("held SCL"))
            ),
            ("no-crash", "crash", Probed, Addressed.Asked(new Ending.Crashed("exit", "exited"))),
        ];

    public static IEnumerable<Test> All() => Pairs.Select(pair => Case($"{pair.Rule}, {pair.How}", () =>
            {
                var kept = Judged(pair.Keeps);
                Same(kept.Violations.Select(group => group.First.Message));
                Equal(kept.TallyOf(pair.Rule).Standing, Standing.Held);
                Same(Judged(pair.Breaks).Violations.Select(group => group.First.Rule.Id), pair.Rule);
            }));

    static Assessment Judged(Trace trace) =>
        Specification
            .Of(Mode.Standard)
            .CheckSlave(
                trace,
                new ModelOracle(new RegisterFile()),
                DisturbanceKind.Spike | DisturbanceKind.SlowFall | DisturbanceKind.Start
            );

    static Trace ReadTwice(int first, int second) =>
        Addressed
            .Write(3)
            .Restart()
            .Write(0xA1)
            .Read(first, acked: false)
            .Stop()
            .Start()
            .Write(0xA0)
            .Write(3)
            .Restart()
            .Write(0xA1)
            .Read(second, acked: false)
            .Stop()
            .Trace;

    // The START is at 20 µs, and SCL falls at 30 µs.
    static Trace Spiked(bool acked) =>
        new Wave().Start().Wait(Time.Us(1)).Scl(true).Wait(Time.Ns(40)).Scl(false).Write(0xA0, acked).Stop().Trace with
        {
            Noise = [new(DisturbanceKind.Spike, Line.Scl, Time.Us(31), Time.Ns(31_040))],
        };

    static Trace SlowFall(bool acked) =>
        new Wave()
            .Sda(false)
            .Wait(Time.Us(10))
            .Sda(true)
            .Wait(Time.Ns(200))
            .Scl(false)
            .Write(0xA0, acked)
            .Stop()
            .Trace with
        {
            Noise = [new(DisturbanceKind.SlowFall, Line.Sda, Time.Us(30), Time.Ns(30_200))],
        };
}
