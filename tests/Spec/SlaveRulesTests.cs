using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>
/// For each duty of a slave, a trace that keeps it and one that breaks it and no other. The slave is a register file
/// at 0x50.
/// </summary>
internal static class SlaveRulesTests
{
    public static IEnumerable<Test> All() => CaseForEach(Pairs, pair => pair.Name, IsKeptAndBroken);

    public static IEnumerable<string> CoveredRules => Pairs.Select(pair => pair.Rule);

    static Trace Probed => Addressed.Stop().Trace;

    /// <summary>The master has written 0x42 to register 7, and is about to read it back.</summary>
    static Wave ReadingBack => Addressed.Write(7).Write(0x42).Restart().Write(0xA0).Write(7).Restart().Write(0xA1);

    static RulePair[] Pairs =>
        [
            new(
                "address-match",
                "no ACK of its own",
                Probed,
                new Wave().Start().Write(0xA0, acked: false).Stop().Trace
            ),
            new(
                "address-match",
                "ACK of another",
                new Wave().Start().Write(0xA2, acked: false).Stop().Trace,
                new Wave().Start().Write(0xA2).Stop().Trace
            ),
            new(
                "reserved-ack",
                "ACK of the START byte, where the general call is open",
                new Wave().Start().Write(0x00).Restart().Write(0x01, acked: false).Stop().Trace,
                new Wave().Start().Write(0x01).Stop().Trace
            ),
            new(
                "start-resets",
                "START inside a byte",
                Addressed.Bits(5, 3).Restart().Write(0xA0).Stop().Trace,
                Addressed.Bits(5, 3).Restart().Write(0xA0, acked: false).Stop().Trace
            ),
            new(
                "slave-quiet",
                "SDA after a NACK",
                ReadingBack.Read(0x42, acked: false).Stop().Trace,
                ReadingBack.Read(0x42, acked: false).Clock(slave: false).Stop().Trace
            ),
            new(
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
            new(
                "matches-model",
                "a byte read back",
                ReadingBack.Read(0x42, acked: false).Stop().Trace,
                ReadingBack.Read(0x43, acked: false).Stop().Trace
            ),
            new("matches-model", "a byte read twice", ReadTwice(9, 9), ReadTwice(9, 8)),
            new(
                "matches-model",
                "a refused pointer",
                Addressed.Write(7).Stop().Trace,
                Addressed.Write(7, acked: false).Stop().Trace
            ),
            new("spike-filter", "on SCL", Spiked(acked: true), Spiked(acked: false)),
            new("t-hd-dat", "a slow fall", SlowFall(acked: true), SlowFall(acked: false)),
            new(
                "sda-stable",
                "ACK let go early",
                Probed,
                new Wave().Start().Bits(0xA0).Rise(slave: false).Wait(Time.Us(5)).Sda(true, Wave.Slave).Trace
            ),
            new(
                "ack-ninth-clock",
                "ACK held into the next byte",
                Addressed.Write(0xFF).Stop().Trace,
                Addressed.Clock(slave: false).Trace
            ),
            new(
                "bus-released",
                "SDA never freed",
                Probed,
                new Wave().Start().Write(0xA1).Bits(0, 7, Wave.Slave).Rise(slave: false).Trace
            ),
            new(
                "terminates",
                "a stretch without end",
                Probed,
                Addressed.Scl(false, Wave.Slave).Rise().AsCall(new Ending.Hung("held SCL"))
            ),
            new("no-crash", "crash", Probed, Addressed.AsCall(new Ending.Crashed("exit", "exited"))),
        ];

    static void IsKeptAndBroken(RulePair pair)
    {
        var kept = Check(pair.Keeps);
        HasNoViolations(kept);
        Equal(kept.TallyOf(pair.Rule).Standing, Standing.Held);
        Same(Check(pair.Breaks).BrokenRules(), pair.Rule);
    }

    static Assessment Check(Trace trace)
    {
        var blamed = DisturbanceKind.Spike | DisturbanceKind.SlowFall | DisturbanceKind.Start;
        return StandardMode.CheckSlave(trace, new ModelOracle(new RegisterFile()), blamed);
    }

    /// <summary>Two reads of register 3, which give these values.</summary>
    static Trace ReadTwice(int first, int second)
    {
        var wave = new Wave();
        wave.Start().Write(0xA0).Write(3).Restart().Write(0xA1).Read(first, acked: false).Stop();
        wave.Start().Write(0xA0).Write(3).Restart().Write(0xA1).Read(second, acked: false).Stop();
        return wave.Trace;
    }

    /// <summary>SCL falls at 30 µs, after the START, and has a spike of 40 ns a microsecond later.</summary>
    static Trace Spiked(bool acked)
    {
        var wave = new Wave().Start().Wait(Time.Us(1)).Scl(true).Wait(Time.Ns(40)).Scl(false);
        var spike = new Noise(DisturbanceKind.Spike, Line.Scl, Time.Us(31), Time.Ns(31_040));
        return wave.Write(0xA0, acked).Stop().Trace with { Noise = [spike] };
    }

    /// <summary>SCL falls so slowly after the START that the slave sees SDA move 200 ns before it.</summary>
    static Trace SlowFall(bool acked)
    {
        var wave = new Wave().Sda(false).Wait(Time.Us(10)).Sda(true).Wait(Time.Ns(200)).Scl(false);
        var slowFall = new Noise(DisturbanceKind.SlowFall, Line.Sda, Time.Us(30), Time.Ns(30_200));
        return wave.Write(0xA0, acked).Stop().Trace with { Noise = [slowFall] };
    }
}
