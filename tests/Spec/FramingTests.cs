using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>How misframed traffic is read, and which rules it breaks.</summary>
internal static class FramingTests
{
    /// <summary>Some traffic, how it reads, and each rule that it breaks with the number of violations.</summary>
    sealed record Row(string Name, Wave Wave, string Transactions, string Findings);

    public static IEnumerable<Test> All() =>
        [.. CaseForEach(Rows, row => row.Name, IsReadAndJudged), Case("notation", IsWrittenInNotation)];

    static Row[] Rows =>
        [
            new(
                "clocks outside a transaction are passed over",
                new Wave().Scl(false).Bits(0xFF).Rise().Wait(Time.Us(10)).Start().Write(0xA0).Stop(),
                "S 50W A P",
                NoFindings
            ),
            new(
                "a STOP inside the ninth clock keeps its level",
                new Wave().Start().Write(0xA0).Bits(0x12).Stop(),
                "S 50W A 12 A P",
                "ack-ninth-clock 1"
            ),
            new(
                "a START inside the ninth clock does too",
                new Wave().Start().Bits(0xA1).Restart().Write(0xA0).Stop(),
                "S 50R N Sr 50W A P",
                "ack-ninth-clock 1"
            ),
            new("a trace may end inside a byte", Addressed.Bits(0x12), "S 50W A b00010010", NoFindings),
            new("two STARTs", new Wave().Start().Restart().Write(0xA0).Stop(), "S Sr 50W A P", "void-message 1"),
            new(
                "a STOP with no clock at all",
                new Wave().Sda(false).Wait(Time.Us(10)).Sda(true).Wait(Time.Us(10)).Start().Write(0xA0).Stop(),
                "S P | S 50W A P",
                "void-message 1"
            ),
            new(
                "a STOP in the first clock is a late bit if the clock goes on",
                new Wave().Start().Stop().Scl(false).Bits(0xFF),
                "S P",
                "sda-stable 1"
            ),
            new(
                "the rest of a byte after a glitch is the same fault",
                Glitched(afterBits: 3),
                "S 50W A b111 Sr b11111 P",
                "sda-stable 1"
            ),
            new("so it is after one bit", Glitched(afterBits: 1), "S 50W A b1 Sr b1111111 P", "sda-stable 1"),
            new("and after seven", Glitched(afterBits: 7), "S 50W A b1111111 Sr b1 P", "sda-stable 1"),
            new(
                "a later cut of another length is a fault of its own",
                Addressed.Bits(7, 3).Restart().Bits(3, 2).Stop(),
                "S 50W A b111 Sr b11 P",
                "sda-stable 2"
            ),
            new(
                "a START and a STOP in one high phase are one fault",
                TwoGlitches(first: Time.Us(3), gap: Time.Us(1)),
                "S 50W A b111 Sr P | S P",
                "sda-stable 1"
            ),
            new(
                "a void message long after a cut is not",
                Addressed.Bits(7, 3).Stop().Wait(Time.Us(50)).Sda(false).Wait(Time.Us(10)).Sda(true),
                "S 50W A b111 P | S P",
                "sda-stable 1, void-message 1"
            ),
            new(
                "an acknowledged last read under a slave's 0 blocks the STOP",
                new Wave()
                    .Start()
                    .Write(0xA1)
                    .Read(1, acked: true)
                    .Rise(master: false, slave: false)
                    .Wait(Time.Us(10))
                    .Sda(true),
                "S 50R A 01 A",
                "nack-last-read 1"
            ),
            new(
                "a master that overrides a slave's 1",
                new Wave().Start().Write(0xA1).Bits(0, 7, Wave.Slave).Clock(master: false).Clock().Stop(),
                "S 50R A 00 N P",
                "ack-ninth-clock 1"
            ),
            new(
                "so it is in the first bit",
                new Wave().Start().Write(0xA1).Clock(master: false).Bits(0, 7, Wave.Slave).Clock().Stop(),
                "S 50R A 00 N P",
                "ack-ninth-clock 1"
            ),
            new(
                "a 0 that both sides send is no fault",
                new Wave().Start().Write(0xA1).Clock(master: false, slave: false).Bits(0, 7, Wave.Slave).Clock().Stop(),
                "S 50R A 00 N P",
                NoFindings
            ),
            new(
                "after a NACK nobody is a receiver",
                new Wave().Start().Write(0xA1, acked: false).Read(0xFF, acked: true).Stop(),
                "S 50R N FF A P",
                "stop-after-nack 1"
            ),
            new(
                "a 10-bit read follows only a write that was taken",
                new Wave().Start().Write(0xF4).Write(0xA5, acked: false).Restart().Write(0xF5, acked: false).Stop(),
                "S 2A5W N Sr 7AR N P",
                NoFindings
            ),
            new(
                "nor one with other high bits",
                new Wave()
                    .Start()
                    .Write(0xF4)
                    .Write(0xA5)
                    .Write(7)
                    .Restart()
                    .Write(0xF7, acked: false)
                    .Restart()
                    .Write(0xF5, acked: false)
                    .Stop(),
                "S 2A5W A 07 A Sr 7BR N Sr 7AR N P",
                NoFindings
            ),
            new(
                "a repeated START with no address names no 10-bit slave",
                new Wave().Start().Write(0xF4).Write(0xA5).Restart().Bits(1, 1),
                "S 2A5W A Sr b1",
                NoFindings
            ),
            new(
                "a void message stays one if a START follows it",
                new Wave().Start().Stop().Start().Write(0xA0).Stop(),
                "S P | S 50W A P",
                "void-message 1"
            ),
            new(
                "a release of SDA that a slave hides in a low phase is no STOP",
                new Wave().Start().Write(0xA1).Read(1, acked: true).Sda(false, Wave.Slave).Wait(Time.Us(1)).Sda(true),
                "S 50R A 01 A",
                NoFindings
            ),
            new(
                "a START later in the same high phase is the same fault",
                TwoGlitches(first: Time.Us(1), gap: Time.Us(13)),
                "S 50W A b111 Sr P | S P",
                "sda-stable 1"
            ),
            new(
                "a STOP ends the choice of a 10-bit slave",
                new Wave().Start().Write(0xF4).Write(0xA5).Stop().Start().Write(0xF5, acked: false).Stop(),
                "S 2A5W A P | S 7AR N P",
                NoFindings
            ),
        ];

    static void IsReadAndJudged(Row row)
    {
        Equal(string.Join(" | ", Notation.Transactions(row.Wave.Trace)), row.Transactions);
        Equal(StandardMode.Check(row.Wave.Trace).CountedFaults(), row.Findings);
    }

    static void IsWrittenInNotation()
    {
        var wave = new Wave().Start().Write(0xD0).Write(0x0E).Restart().Write(0xD1).Read(0x1F, acked: false).Stop();
        wave.Start().Write(0xA0).Bits(5, 3);
        Same(Notation.Transactions(wave.BareLines), "S 68W A 0E A Sr 68R A 1F N P", "S 50W A b101");
    }

    /// <summary>SDA falls in the high phase after so many bits, and the master finishes its byte.</summary>
    static Wave Glitched(int afterBits) => Addressed.Bits(0xFF, afterBits).Restart().Bits(0xFF, 8 - afterBits).Stop();

    /// <summary>SDA dips twice for 1 µs in the high phase of a byte's fourth bit.</summary>
    static Wave TwoGlitches(Time first, Time gap)
    {
        var wave = Addressed.Bits(7, 3).Rise();
        wave.Wait(first).Sda(false).Wait(Time.Us(1)).Sda(true);
        return wave.Wait(gap).Sda(false).Wait(Time.Us(1)).Sda(true);
    }
}
