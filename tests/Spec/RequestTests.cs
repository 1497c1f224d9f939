using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>A call beside its wire: what a master is free to do, and how each fault is named.</summary>
internal static class RequestTests
{
    public static IEnumerable<Test> All() =>
        [
            .. CaseForEach(Rows, row => row.Name, HasItsFindings),
            Case("messages have the figures of the wire", MessagesHaveFigures),
        ];

    static Request ReadTwoBytes => new(0x50, Direction.Read, [1, 2]);

    static Request WriteToAnother => WriteOneByte with { Address = 0x51 };

    /// <summary>The slave at 0x2A5 has acknowledged both bytes of its address.</summary>
    static Wave TenBitAddressed => new Wave().Start().Write(0xF4).Write(0xA5);

    /// <summary>A write of 7 to the slave at 0x2A5, and then a read from it, which takes two messages.</summary>
    static ValueList<Request> TenBitRequests =>
        [new(0x7A, Direction.Write, [0xA5, 7]), new(0x7A, Direction.Write, [0xA5]), new(0x7A, Direction.Read, [1])];

    static TraceRow[] Rows =>
        [
            new(
                "trying a message again after a NACK",
                Refused.Restart().Write(0xA0).Write(1).Stop().AsCall(Status.Ok, WriteOneByte),
                NoFindings
            ),
            new(
                "starting over after a NACK",
                Addressed
                    .Write(1)
                    .Restart()
                    .Write(0xA2, acked: false)
                    .Stop()
                    .Start()
                    .Write(0xA0)
                    .Write(1)
                    .Restart()
                    .Write(0xA2)
                    .Write(1)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                NoFindings
            ),
            new(
                "trying the second message again",
                Addressed
                    .Write(1)
                    .Restart()
                    .Write(0xA2, acked: false)
                    .Stop()
                    .Start()
                    .Write(0xA2)
                    .Write(1)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                NoFindings
            ),
            new(
                "going on after a NACK, and failing",
                Refused.Restart().Write(0xA2).Write(1).Stop().AsCall(Status.Nack, WriteOneByte, WriteToAnother),
                NoFindings
            ),
            new(
                "going on after a NACK, and succeeding",
                Refused.Restart().Write(0xA2).Write(1).Stop().AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                "result-matches-wire: success despite a NACK at address byte, acknowledge bit"
            ),
            new(
                "failing after a NACK of data",
                Addressed.Write(1, acked: false).Stop().AsCall(Status.Error, WriteOneByte with { Data = [1, 2] }),
                NoFindings
            ),
            new(
                "a wrong byte that is refused",
                Addressed.Write(3, acked: false).Stop().AsCall(Status.Nack, WriteOneByte),
                "wire-matches-request: wrong data at data byte 1"
            ),
            new(
                "a read for a write",
                AddressedToRead.Read(1, acked: false).Stop().AsCall(Status.Ok, WriteOneByte),
                "wire-matches-request: wrong address at address byte"
            ),
            new(
                "a byte too many",
                Addressed.Write(1).Write(2).Stop().AsCall(Status.Ok, WriteOneByte),
                "wire-matches-request: wrong length at data byte 2"
            ),
            new(
                "a byte too few",
                Addressed.Stop().AsCall(Status.Ok, WriteOneByte),
                "wire-matches-request: wrong length at data byte 1, bit 7"
            ),
            new(
                "a byte too few, and an error",
                Addressed.Stop().AsCall(Status.Error, WriteOneByte),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            new(
                "a message cut short for the next",
                Addressed.Restart().Write(0xA2).Write(1).Stop().AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                "wire-matches-request: wrong length at data byte 1, bit 7"
            ),
            new(
                "a message too few",
                Addressed.Write(1).Stop().AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                "wire-matches-request: wrong length at data byte 2, bit 7"
            ),
            new(
                "a message too many",
                Addressed.Restart().Write(0xA0).Stop().AsCall(Status.Ok, Probe),
                "wire-matches-request: extra message at message 2, address byte"
            ),
            new(
                "the next address as data",
                Addressed.Write(0xA1).Read(1, acked: true).Stop().AsCall(Status.Ok, Probe, ReadTwoBytes),
                "wire-matches-request: no repeated START at data byte 1"
            ),
            new(
                "a STOP between messages",
                Addressed.Stop().Start().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe),
                "wire-matches-request: no repeated START at address byte, bit 7"
            ),
            new(
                "the same, declared",
                MaySplit(Addressed.Stop().Start().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe)),
                NoFindings
            ),
            new(
                "a whole read",
                AddressedToRead.Read(1, acked: true).Read(2, acked: false).Stop().AsCall(Status.Ok, ReadTwoBytes),
                NoFindings
            ),
            new(
                "a wrong last byte returned",
                AddressedToRead.Read(1, acked: true).Read(3, acked: false).Stop().AsCall(Status.Ok, ReadTwoBytes),
                "result-matches-wire: wrong data at data byte 2"
            ),
            new(
                "a wrong byte from a master with no status",
                AddressedToRead
                    .Read(0, acked: true)
                    .Read(2, acked: false)
                    .Stop()
                    .AsCall(new Ending.Returned(null), ReadTwoBytes),
                "result-matches-wire: wrong data at data byte 1"
            ),
            new(
                "a read ended early",
                AddressedToRead.Read(1, acked: false).Stop().AsCall(Status.Ok, ReadTwoBytes),
                "wire-matches-request: wrong length at data byte 1, acknowledge bit"
            ),
            new(
                "a read ended early, with an error",
                AddressedToRead.Read(1, acked: false).Stop().AsCall(Status.Error, ReadTwoBytes),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            new(
                "a START byte first",
                new Wave().Start().Write(0x01, acked: false).Restart().Write(0xA0).Stop().AsCall(Status.Ok, Probe),
                NoFindings
            ),
            new(
                "no START for a plain write",
                Idle.AsCall(Status.Error, WriteOneByte),
                "wire-matches-request: no START at end of the call"
            ),
            new(
                "no START for a plain register read",
                Idle.AsCall(Status.Error, WriteOneByte, ReadTwoBytes),
                "wire-matches-request: no START at end of the call"
            ),
            new(
                "no START for eight bytes",
                Idle.AsCall(Status.Timeout, WriteOneByte with { Data = [.. new byte[8]] }),
                "wire-matches-request: no START at end of the call"
            ),
            new(
                "no START, and success",
                Idle.AsCall(Status.Ok, Probe),
                "wire-matches-request: no START at end of the call"
            ),
            new("turning down an empty write", Idle.AsCall(Status.Error, Probe), NoFindings),
            new(
                "turning down nine bytes",
                Idle.AsCall(Status.Error, WriteOneByte with { Data = [.. new byte[9]] }),
                NoFindings
            ),
            new("turning down a read before a read", Idle.AsCall(Status.Error, ReadTwoBytes, ReadTwoBytes), NoFindings),
            new(
                "turning down three messages",
                Idle.AsCall(Status.Error, WriteOneByte, ReadTwoBytes, ReadTwoBytes),
                NoFindings
            ),
            new(
                "an error for a read with no refusal in it",
                AddressedToRead.Read(1, acked: true).Read(2, acked: false).Stop().AsCall(Status.Nack, ReadTwoBytes),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            new(
                "a read that goes on after its own NACK",
                AddressedToRead
                    .Read(1, acked: false)
                    .Read(0xFF, acked: false)
                    .Stop()
                    .AsCall(Status.Error, ReadTwoBytes),
                "stop-after-nack:  at data byte 2, wire-matches-request: wrong length at data byte 1, "
                    + "acknowledge bit"
            ),
            new("turning down two addresses", Idle.AsCall(Status.Error, WriteToAnother, ReadTwoBytes), NoFindings),
            new(
                "a 10-bit read after a write, spelt in full",
                TenBitAddressed
                    .Write(7)
                    .Restart()
                    .Write(0xF4)
                    .Write(0xA5)
                    .Restart()
                    .Write(0xF5)
                    .Read(1, acked: false)
                    .Stop()
                    .AsCall(Status.Ok, TenBitRequests),
                NoFindings
            ),
            new(
                "the same, with only the first byte",
                TenBitAddressed
                    .Write(7)
                    .Restart()
                    .Write(0xF5)
                    .Read(1, acked: false)
                    .Stop()
                    .AsCall(Status.Ok, TenBitRequests),
                NoFindings
            ),
            new(
                "a 10-bit read of another slave, with only the first byte",
                TenBitAddressed
                    .Write(7)
                    .Restart()
                    .Write(0xF5)
                    .Read(1, acked: false)
                    .Stop()
                    .AsCall(Status.Ok, TenBitRequests.With(1, new(0x7A, Direction.Write, [0xA6]))),
                "ten-bit: wrong address at message 2, address byte"
            ),
            new(
                "a repeated START and then no address",
                Addressed.Write(1).Restart().AsCall(Status.Ok, WriteOneByte, WriteToAnother),
                "bus-released:  at end of the call, wire-matches-request: wrong length at message 2, "
                    + "address byte, bit 7"
            ),
            new(
                "a retry of the second of three like messages",
                Addressed
                    .Restart()
                    .Write(0xA0, acked: false)
                    .Restart()
                    .Write(0xA0)
                    .Restart()
                    .Write(0xA0)
                    .Stop()
                    .AsCall(Status.Ok, Probe, Probe, Probe),
                NoFindings
            ),
            new(
                "starting three like messages over",
                Addressed
                    .Restart()
                    .Write(0xA0, acked: false)
                    .Restart()
                    .Write(0xA0)
                    .Restart()
                    .Write(0xA0)
                    .Restart()
                    .Write(0xA0)
                    .Stop()
                    .AsCall(Status.Ok, Probe, Probe, Probe),
                NoFindings
            ),
            new(
                "a like message refused, then taken, with success",
                Refused.Restart().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe),
                "result-matches-wire: success despite a NACK at address byte, acknowledge bit"
            ),
            new(
                "like messages after a NACK, read as a retry if it succeeds",
                Refused.Restart().Write(0xA0).Restart().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe),
                NoFindings
            ),
            new(
                "and as going on if it fails",
                Refused.Restart().Write(0xA0).Restart().Write(0xA0).Stop().AsCall(Status.Nack, Probe, Probe, Probe),
                NoFindings
            ),
            new(
                "a retry that succeeds, reported as a failure",
                Refused.Restart().Write(0xA0).Stop().AsCall(Status.Nack, Probe, Probe),
                NoFindings
            ),
            new(
                "a 10-bit read after another slave, with only the first byte",
                Addressed
                    .Restart()
                    .Write(0xF5)
                    .Read(1, acked: false)
                    .Stop()
                    .AsCall(Status.Ok, TenBitRequests.With(0, Probe)),
                "ten-bit: wrong address at message 2, address byte"
            ),
            new(
                "a 10-bit write of the wrong byte",
                TenBitAddressed
                    .Write(7)
                    .Restart()
                    .Write(0xF4)
                    .Write(0xA6)
                    .Stop()
                    .AsCall(Status.Ok, TenBitRequests[..2]),
                "ten-bit: wrong data at message 2, data byte 1"
            ),
            new(
                "a short clock after a wrong address",
                new Wave()
                    .Start()
                    .Write(0xA2)
                    .Rise()
                    .Wait(Time.Us(1))
                    .Scl(false)
                    .Bits(1, 7)
                    .Clock(slave: false)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte),
                "t-high:  at data byte 1, bit 7, wire-matches-request: wrong address at address byte"
            ),
            new(
                "a broken frame does not hide the times before it",
                new Wave { StartHold = Time.Us(1), High = Time.Us(1) }
                    .Start()
                    .Write(0xA0)
                    .Bits(0, 3)
                    .Stop()
                    .AsCall(Status.Ok, WriteOneByte),
                "t-hd-sta:  at START, t-high:  at address byte, bit 7, sda-stable:  at data byte 1, bit 4"
            ),
            new(
                "but it hides a later START's, which may be a bit",
                ThenShortStart(Addressed.Stop()).Write(0xA0).Bits(0, 3).Stop().AsCall(Status.Ok, Probe, WriteOneByte),
                "sda-stable:  at data byte 1, bit 4"
            ),
            new(
                "SCL kept low after the STOP",
                Addressed.Stop().Scl(false).AsCall(Status.Ok, Probe),
                "bus-released:  at end of the call"
            ),
            new(
                "a broken frame hides what follows from it",
                Addressed.Bits(0, 3).Restart().Write(0x33, acked: false).Write(0).AsCall(Status.Ok, WriteOneByte),
                "sda-stable:  at data byte 1, bit 4"
            ),
        ];

    static void HasItsFindings(TraceRow row) => Equal(MasterFaults(row.Trace), row.Findings);

    static void MessagesHaveFigures()
    {
        HasMessage(
            Addressed.Write(1).Write(2).Stop().AsCall(Status.Ok, WriteOneByte),
            "The master was asked to write 1 byte, but clocked 2."
        );
        HasMessage(
            Addressed.Write(1).Stop().AsCall(Status.Ok, WriteOneByte with { Data = [1, 2] }),
            "The master stopped early with no NACK to explain it: it clocked 1 of 2 data bytes."
        );
        HasMessage(
            Addressed.Stop().AsCall(Status.Ok, Probe, Probe),
            "The master stopped early with no NACK to explain it: it sent 1 of 2 messages."
        );
        HasMessage(
            Addressed.Write(3).Stop().AsCall(Status.Ok, WriteOneByte),
            "The master was asked to write 0x01, but the wire shows 0x03."
        );
        HasMessage(
            Addressed.Write(1).Stop().AsCall(Status.Ok, Probe, Probe),
            "The master clocked another data byte where the repeated START of message 2 was due."
        );
        HasMessage(
            Addressed.Stop().Start().Write(0xA0).Stop().AsCall(Status.Ok, Probe, Probe),
            "The master put a STOP and a START before message 2, where a repeated START was asked for."
        );
        HasMessage(
            Addressed.Stop().AsCall(Status.Ok, ReadTwoBytes),
            "The master was asked for a read from 0x50, but the wire shows a write to 0x50."
        );
        HasMessage(
            AddressedToRead.Read(1, acked: true).Read(3, acked: false).Stop().AsCall(Status.Ok, ReadTwoBytes),
            "The master returned 0x02, but the wire carried 0x03."
        );
        HasMessage(
            Addressed.Sda(false).Wait(PhaseTime).Scl(true).Sda(true).Sda(true, Wave.Slave).AsCall(Status.Ok, Probe),
            "The master let go of SDA at the very instant SCL rose, so there was no STOP and the bus stays busy."
        );
    }

    static void HasMessage(Trace trace, string message) =>
        Equal(StandardMode.Check(trace).Violations.Single().First.Message, message);

    /// <summary>A START that is held for only 1 µs.</summary>
    static Wave ThenShortStart(Wave wave) => wave.Sda(false).Wait(Time.Us(1)).Scl(false);

    /// <summary>The master has declared that it puts a STOP between messages.</summary>
    static Trace MaySplit(Trace trace) => trace with { Calls = trace.Calls.Map(call => call with { MaySplit = true }) };
}
