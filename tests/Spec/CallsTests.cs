namespace I2cConformance.Tests;

/// <summary>A call beside its wire: what a master is free to do, and how each fault is named. The traces are written edge by edge.</summary>
internal static class CallsTests
{
    static readonly Request Probe = new(0x50, Direction.Write, []),
        Write = Probe with { Data = [1] },
        Read = new(0x50, Direction.Read, [1, 2]),
        Other = Write with { Address = 0x51 };

    static readonly Time Long = Time.Ms(30),
        Phase = Time.Us(10);

    static Wave Addressed => new Wave().Start().Write(0xA0);

    static Wave Refused => new Wave().Start().Write(0xA0, acked: false);

    static Wave Reading => new Wave().Start().Write(0xA1);

    static Wave Idle => new Wave().Wait(Phase);

    /// <summary>What was done, the call, and each finding as its rule, kind and place.</summary>
    static (string How, Trace Trace, string Findings)[] Deliveries =>
        [
            (
                "trying a message again after a NACK",
                Refused.Restart().Write(0xA0).Write(1).Stop().Asked(Status.Ok, Write),
                ""
            ),
            (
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
                    .Asked(Status.Ok, Write, Other),
                ""
            ),
            (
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
                    .Asked(Status.Ok, Write, Other),
                ""
            ),
            (
                "going on after a NACK, and failing",
                Refused.Restart().Write(0xA2).Write(1).Stop().Asked(Status.Nack, Write, Other),
                ""
            ),
            (
                "going on after a NACK, and succeeding",
                Refused.Restart().Write(0xA2).Write(1).Stop().Asked(Status.Ok, Write, Other),
                "result-matches-wire: success despite a NACK at address byte, acknowledge bit"
            ),
            (
                "failing after a NACK of data",
                Addressed.Write(1, acked: false).Stop().Asked(Status.Error, Write with { Data = [1, 2] }),
                ""
            ),
            (
                "a wrong byte that is refused",
                Addressed.Write(3, acked: false).Stop().Asked(Status.Nack, Write),
                "wire-matches-request: wrong data at data byte 1"
            ),
            (
                "a read for a write",
                Reading.Read(1, acked: false).Stop().Asked(Status.Ok, Write),
                "wire-matches-request: wrong address at address byte"
            ),
            (
                "a byte too many",
                Addressed.Write(1).Write(2).Stop().Asked(Status.Ok, Write),
                "wire-matches-request: wrong length at data byte 2"
            ),
            (
                "a byte too few",
                Addressed.Stop().Asked(Status.Ok, Write),
                "wire-matches-request: wrong length at data byte 1, bit 7"
            ),
            (
                "a byte too few, and an error",
                Addressed.Stop().Asked(Status.Error, Write),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            (
                "a message cut short for the next",
                Addressed.Restart().Write(0xA2).Write(1).Stop().Asked(Status.Ok, Write, Other),
                "wire-matches-request: wrong length at data byte 1, bit 7"
            ),
            (
                "a message too few",
                Addressed.Write(1).Stop().Asked(Status.Ok, Write, Other),
                "wire-matches-request: wrong length at data byte 2, bit 7"
            ),
            (
                "a message too many",
                Addressed.Restart().Write(0xA0).Stop().Asked(Status.Ok, Probe),
                "wire-matches-request: extra message at message 2, address byte"
            ),
            (
                "the next address as data",
                Addressed.Write(0xA1).Read(1, acked: true).Stop().Asked(Status.Ok, Probe, Read),
                "wire-matches-request: no repeated START at data byte 1"
            ),
            (
                "a STOP between messages",
                Addressed.Stop().Start().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe),
                "wire-matches-request: no repeated START at address byte, bit 7"
            ),
            (
                "the same, declared",
                Changed(Addressed.Stop().Start().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe), call =>
                    call with
                    {
                        MaySplit = true,
                    }
                ),
                ""
            ),
            ("a whole read", Reading.Read(1, true).Read(2, false).Stop().Asked(Status.Ok, Read), ""),
            (
                "a wrong last byte returned",
                Reading.Read(1, true).Read(3, false).Stop().Asked(Status.Ok, Read),
                "result-matches-wire: wrong data at data byte 2"
            ),
            (
                "a wrong byte from a master with no status",
                Reading.Read(0, true).Read(2, false).Stop().Asked(new Ending.Returned(null), Read),
                "result-matches-wire: wrong data at data byte 1"
            ),
            (
                "a read ended early",
                Reading.Read(1, false).Stop().Asked(Status.Ok, Read),
                "wire-matches-request: wrong length at data byte 1, acknowledge bit"
            ),
            (
                "a read ended early, with an error",
                Reading.Read(1, false).Stop().Asked(Status.Error, Read),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            (
                "a START byte first",
                new Wave().Start().Write(0x01, acked: false).Restart().Write(0xA0).Stop().Asked(Status.Ok, Probe),
                ""
            ),
            (
                "no START for a plain write",
                Idle.Asked(Status.Error, Write),
                "wire-matches-request: no START at end of the call"
            ),
            (
                "no START for a plain register read",
                Idle.Asked(Status.Error, Write, Read),
                "wire-matches-request: no START at end of the call"
            ),
            (
                "no START for eight bytes",
                Idle.Asked(Status.Timeout, Write with { Data = [.. new byte[8]] }),
                "wire-matches-request: no START at end of the call"
            ),
            (
                "no START, and success",
                Idle.Asked(Status.Ok, Probe),
                "wire-matches-request: no START at end of the call"
            ),
            ("turning down an empty write", Idle.Asked(Status.Error, Probe), ""),
            ("turning down nine bytes", Idle.Asked(Status.Error, Write with { Data = [.. new byte[9]] }), ""),
            ("turning down a read before a read", Idle.Asked(Status.Error, Read, Read), ""),
            ("turning down three messages", Idle.Asked(Status.Error, Write, Read, Read), ""),
            (
                "an error for a read with no refusal in it",
                Reading.Read(1, true).Read(2, false).Stop().Asked(Status.Nack, Read),
                "result-matches-wire: failure without cause at address byte, acknowledge bit"
            ),
            (
                "a read that goes on after its own NACK",
                Reading.Read(1, false).Read(0xFF, false).Stop().Asked(Status.Error, Read),
                "stop-after-nack:  at data byte 2, wire-matches-request: wrong length at data byte 1, acknowledge bit"
            ),
            ("turning down two addresses", Idle.Asked(Status.Error, Other, Read), ""),
            (
                "a 10-bit read after a write, spelt in full",
                TenBit
                    .Write(7)
                    .Restart()
                    .Write(0xF4)
                    .Write(0xA5)
                    .Restart()
                    .Write(0xF5)
                    .Read(1, false)
                    .Stop()
                    .Asked(Status.Ok, TenBitRequests),
                ""
            ),
            (
                "the same, with only the first byte",
                TenBit.Write(7).Restart().Write(0xF5).Read(1, false).Stop().Asked(Status.Ok, TenBitRequests),
                ""
            ),
            (
                "a 10-bit read of another slave, with only the first byte",
                TenBit
                    .Write(7)
                    .Restart()
                    .Write(0xF5)
                    .Read(1, false)
                    .Stop()
                    .Asked(Status.Ok, TenBitRequests.With(1, new(0x7A, Direction.Write, [0xA6]))),
                "ten-bit: wrong address at message 2, address byte"
            ),
            (
                "a repeated START and then no address",
                Addressed.Write(1).Restart().Asked(Status.Ok, Write, Other),
                "bus-released:  at end of the call, wire-matches-request: wrong length at message 2, address byte, bit 7"
            ),
            (
                "a retry of the second of three like messages",
                Addressed
                    .Restart()
                    .Write(0xA0, acked: false)
                    .Restart()
                    .Write(0xA0)
                    .Restart()
                    .Write(0xA0)
                    .Stop()
                    .Asked(Status.Ok, Probe, Probe, Probe),
                ""
            ),
            (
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
                    .Asked(Status.Ok, Probe, Probe, Probe),
                ""
            ),
            (
                "a like message refused, then taken, with success",
                Refused.Restart().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe),
                "result-matches-wire: success despite a NACK at address byte, acknowledge bit"
            ),
            (
                "like messages after a NACK, read as a retry if it succeeds",
                Refused.Restart().Write(0xA0).Restart().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe),
                ""
            ),
            (
                "and as going on if it fails",
                Refused.Restart().Write(0xA0).Restart().Write(0xA0).Stop().Asked(Status.Nack, Probe, Probe, Probe),
                ""
            ),
            (
                "a retry that succeeds, reported as a failure",
                Refused.Restart().Write(0xA0).Stop().Asked(Status.Nack, Probe, Probe),
                ""
            ),
            (
                "a 10-bit read after another slave, with only the first byte",
                Addressed.Restart().Write(0xF5).Read(1, false).Stop().Asked(Status.Ok, TenBitRequests.With(0, Probe)),
                "ten-bit: wrong address at message 2, address byte"
            ),
            (
                "a 10-bit write of the wrong byte",
                TenBit.Write(7).Restart().Write(0xF4).Write(0xA6).Stop().Asked(Status.Ok, TenBitRequests[..2]),
                "ten-bit: wrong data at message 2, data byte 1"
            ),
            (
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
                    .Asked(Status.Ok, Write),
                "t-high:  at data byte 1, bit 7, wire-matches-request: wrong address at address byte"
            ),
            (
                "a broken frame does not hide the times before it",
                new Wave { StartHold = Time.Us(1), High = Time.Us(1) }
                    .Start()
                    .Write(0xA0)
                    .Bits(0, 3)
                    .Stop()
                    .Asked(Status.Ok, Write),
                "t-hd-sta:  at START, t-high:  at address byte, bit 7, sda-stable:  at data byte 1, bit 4"
            ),
            (
                "but it hides a later START's, which may be a bit",
                ShortlyHeld(Addressed.Stop()).Write(0xA0).Bits(0, 3).Stop().Asked(Status.Ok, Probe, Write),
                "sda-stable:  at data byte 1, bit 4"
            ),
            (
                "SCL kept low after the STOP",
                Addressed.Stop().Scl(false).Asked(Status.Ok, Probe),
                "bus-released:  at end of the call"
            ),
            (
                "a broken frame hides what follows from it",
                Addressed.Bits(0, 3).Restart().Write(0x33, acked: false).Write(0).Asked(Status.Ok, Write),
                "sda-stable:  at data byte 1, bit 4"
            ),
        ];

    static (string How, Trace Trace, string Findings)[] Stretches =>
        [
            ("a time-out at once", Held().Wait(Phase).Asked(Status.Timeout, Write), ""),
            ("an error at once", Held().Wait(Phase).Asked(Status.Error, Write), ""),
            ("a NACK reported after a long wait", Held().Wait(Long).Asked(Status.Nack, Write), ""),
            ("a NACK reported after four of its phases", Held().Wait(Phase * 4).Asked(Status.Nack, Write), ""),
            (
                "a NACK reported sooner",
                Held().Wait(Phase * 4 - Time.Ns(1)).Asked(Status.Nack, Write),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            (
                "a NACK reported after four phases of a slow master",
                Held(wave: new() { Low = Phase * 3 }).Wait(Phase * 12).Asked(Status.Nack, Write),
                ""
            ),
            (
                "a NACK that it reports sooner",
                Held(wave: new() { Low = Phase * 3 }).Wait(Phase * 11).Asked(Status.Nack, Write),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            (
                "an earlier stretch does not make a master slow",
                Held()
                    .Wait(Long)
                    .Scl(true, Wave.Slave)
                    .Wait(Phase)
                    .Scl(false)
                    .Clock(master: false)
                    .Scl(false, Wave.Slave)
                    .Rise()
                    .Wait(Phase * 4)
                    .Asked(Status.Nack, Write),
                ""
            ),
            (
                "a wrong byte after a short stretch, and a NACK reported",
                Held()
                    .Wait(Phase)
                    .Scl(true, Wave.Slave)
                    .Wait(Phase)
                    .Scl(false)
                    .Bits(0x7F, 7)
                    .Clock()
                    .Stop()
                    .Asked(Status.Nack, Write),
                "wire-matches-request: wrong data at data byte 1"
            ),
            (
                "a broken frame after a stretch, and a hang",
                Held()
                    .Wait(Long)
                    .Scl(true, Wave.Slave)
                    .Wait(Phase)
                    .Scl(false)
                    .Stop()
                    .Asked(new Ending.Hung("spun"), Write),
                "sda-stable:  at data byte 1, bit 6, terminates:  at end of the call"
            ),
            (
                "a START one clock after a long wait is a fresh try",
                Lapsed().Restart().Write(0xA0).Write(1).Stop().Asked(Status.Ok, Write),
                ""
            ),
            (
                "one that comes a clock later is not",
                Lapsed().Clock().Restart().Write(0xA0).Write(1).Stop().Asked(Status.Ok, Write),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            (
                "nor is a STOP alone",
                Lapsed().Stop().Asked(Status.Ok, Write),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            (
                "SDA pulled low only between clocks is no bit",
                Lapsed().Wait(Phase).Sda(false).Wait(Phase).Clock().Clock().Stop().Asked(Status.Nack, Write),
                ""
            ),
            (
                "success after a long wait",
                Held().Wait(Long).Asked(Status.Ok, Write),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            ("one more clock, and an error", Held().Wait(Phase).Scl(false).Rise().Asked(Status.Error, Write), ""),
            (
                "two more clocks, and an error",
                Held().Wait(Phase).Scl(false).Clock().Rise().Asked(Status.Error, Write),
                "stretch-honored: clock lost at data byte 1, bit 7"
            ),
            (
                "a bus clear after a long wait",
                Held().Wait(Long).Scl(false).Bits(0xFF).Stop().Asked(Status.Nack, Write),
                ""
            ),
            (
                "more bits after a long wait",
                Held().Wait(Long).Scl(false).Bits(0x0F).Stop().Asked(Status.Nack, Write),
                "stretch-honored: clock lost after a time-out at data byte 1, bit 7"
            ),
            (
                "a fresh try that succeeds",
                Held()
                    .Wait(Long)
                    .Scl(false)
                    .Scl(true, Wave.Slave)
                    .Stop()
                    .Start()
                    .Write(0xA0)
                    .Write(1)
                    .Stop()
                    .Asked(Status.Ok, Write),
                ""
            ),
            (
                "a STOP under the stretch",
                Held(sda: false).Wait(Phase).Sda(true).Asked(Status.Ok, Probe),
                "stretch-honored: STOP lost at STOP"
            ),
            (
                "a repeated START under the stretch",
                Held().Wait(Phase).Start().Rise().Asked(Status.Ok, Probe, Probe),
                "stretch-honored: repeated START lost at repeated START before message 2"
            ),
            (
                "a bit moved under the stretch",
                Addressed
                    .Bits(0, 1)
                    .Scl(false, Wave.Slave)
                    .Rise(master: false)
                    .Wait(Phase)
                    .Sda(true)
                    .Asked(Status.Ok, Write),
                "stretch-honored: clock lost at data byte 1, bit 6"
            ),
            (
                "an error that a NACK explains",
                Refused.Scl(false, Wave.Slave).Rise(master: false).Wait(Phase).Sda(true).Asked(Status.Error, Probe),
                "stretch-honored: STOP lost at STOP"
            ),
            (
                "a time-out just as the slave lets go",
                Held()
                    .Wait(Long)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Ns(10))
                    .Scl(false)
                    .Stop()
                    .Asked(Status.Timeout, Write),
                ""
            ),
            (
                "a NACK reported then",
                Held().Wait(Long).Scl(true, Wave.Slave).Wait(Time.Ns(10)).Scl(false).Stop().Asked(Status.Nack, Write),
                ""
            ),
            (
                "a fresh try then",
                Held()
                    .Wait(Long)
                    .Scl(true, Wave.Slave)
                    .Wait(Phase)
                    .Start()
                    .Write(0xA0)
                    .Write(1)
                    .Stop()
                    .Asked(Status.Ok, Write),
                ""
            ),
            (
                "a wrong byte after a long stretch",
                Held()
                    .Wait(Long)
                    .Scl(true, Wave.Slave)
                    .Wait(Phase)
                    .Scl(false)
                    .Bits(1, 7)
                    .Clock(slave: false)
                    .Stop()
                    .Asked(Status.Ok, Write),
                "wire-matches-request: wrong data at data byte 1"
            ),
            (
                "a short set-up of the STOP after a stretch",
                Held(sda: false)
                    .Wait(Phase)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Ns(3_999))
                    .Sda(true)
                    .Asked(Status.Ok, Probe),
                "stretch-honored: short high phase after a stretch at STOP"
            ),
            (
                "a set-up that is enough for a STOP",
                Held(sda: false).Wait(Phase).Scl(true, Wave.Slave).Wait(Time.Us(4)).Sda(true).Asked(Status.Ok, Probe),
                ""
            ),
            (
                "but not for a repeated START",
                Held()
                    .Wait(Phase)
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Us(4))
                    .Start()
                    .Write(0xA0)
                    .Stop()
                    .Asked(Status.Ok, Probe, Probe),
                "stretch-honored: short high phase after a stretch at repeated START before message 2"
            ),
            (
                "SDA left low after giving up",
                Held(sda: false).Wait(Long).Asked(Status.Timeout, Write),
                "bus-released: line held after giving up at end of the call"
            ),
        ];

    static Wave TenBit => new Wave().Start().Write(0xF4).Write(0xA5);

    static ValueList<Request> TenBitRequests =>
        [new(0x7A, Direction.Write, [0xA5, 7]), new(0x7A, Direction.Write, [0xA5]), new(0x7A, Direction.Read, [1])];

    public static IEnumerable<Test> All() =>
        [
            .. Deliveries.Concat(Stretches).Select(row => Case(row.How, () => Equal(Told(row.Trace), row.Findings))),
            Case("messages have the figures of the wire", () =>
                Same(
                    (
                        (Trace[])
                            [
                                Addressed.Write(1).Write(2).Stop().Asked(Status.Ok, Write),
                                Addressed.Write(1).Stop().Asked(Status.Ok, Write with { Data = [1, 2] }),
                                Addressed.Stop().Asked(Status.Ok, Probe, Probe),
                                Addressed.Write(3).Stop().Asked(Status.Ok, Write),
                                Addressed.Write(1).Stop().Asked(Status.Ok, Probe, Probe),
                                Addressed.Stop().Start().Write(0xA0).Stop().Asked(Status.Ok, Probe, Probe),
                                Addressed.Stop().Asked(Status.Ok, Read),
                                Reading.Read(1, true).Read(3, false).Stop().Asked(Status.Ok, Read),
                                Addressed
                                    .Sda(false)
                                    .Wait(Phase)
                                    .Scl(true)
                                    .Sda(true)
                                    .Sda(true, Wave.Slave)
                                    .Asked(Status.Ok, Probe),
                            ]
                    ).Select(trace => Specification.Of(Mode.Standard).Check(trace).Violations.Single().First.Message),
                    "The master was asked to write 1 byte, but clocked 2.",
                    "The master stopped early with no NACK to explain it: it clocked 1 of 2 data bytes.",
                    "The master stopped early with no NACK to explain it: it sent 1 of 2 messages.",
                    "The master was asked to write 0x01, but the wire shows 0x03.",
                    "The master clocked another data byte where the repeated START of message 2 was due.",
                    "The master put a STOP and a START before message 2, where a repeated START was asked for.",
                    "The master was asked for a read from 0x50, but the wire shows a write to 0x50.",
                    "The master returned 0x02, but the wire carried 0x03.",
                    "The master let go of SDA at the very instant SCL rose, so there was no STOP and the bus stays busy."
                )
            ),
            Case("a reset may do anything to the lines, and is no transfer", () =>
                Equal(
                    Told(
                        InTurn(
                            new Wave().Start().Bits(0, 3).Stop(),
                            new(default, default, [], new Ending.Returned(Status.Ok)),
                            wave => wave.Start().Write(0xA0).Stop(),
                            Status.Nack
                        )
                    ),
                    "result-matches-wire: failure without cause at address byte, acknowledge bit"
                )
            ),
            Case("after a time-out, a master may turn the next call down", () =>
                Equal(
                    Told(
                        InTurn(
                            Held().Wait(Long),
                            new(default, default, [Write], new Ending.Returned(Status.Timeout)),
                            wave => wave,
                            Status.Error,
                            Write,
                            wave => wave.Scl(true, Wave.Slave)
                        )
                    ),
                    ""
                )
            ),
            Case("after a sound call it may not", () =>
                Equal(
                    Told(
                        InTurn(
                            Addressed.Stop(),
                            new(default, default, [Probe], new Ending.Returned(Status.Ok)),
                            wave => wave,
                            Status.Error,
                            Write
                        )
                    ),
                    "wire-matches-request: no START at transfer 2, end of the call"
                )
            ),
            Case("tBUF runs from one call into the next", () => Equal(
                    Told(
                        InTurn(
                            new Wave { BusFree = Time.Us(1) }
                                .Start()
                                .Write(0xA0)
                                .Stop(),
                            new(default, default, [Probe], new Ending.Returned(Status.Ok)),
                            wave => wave.Start().Write(0xA0).Stop(),
                            Status.Ok
                        )
                    ),
                    "t-buf:  at transfer 2, START"
                )),
            Case("a line that one call leaves low is not held against the next", () =>
                Equal(
                    Told(
                        InTurn(
                            Addressed.Stop().Scl(false),
                            new(default, default, [Probe], new Ending.Returned(Status.Ok)),
                            wave => wave,
                            Status.Ok
                        )
                    ),
                    "bus-released:  at end of the call"
                )
            ),
            Case("on a stuck bus a master's wire is not judged", () =>
                Equal(
                    Told(
                        Changed(
                            new Wave()
                                .Sda(false, Wave.Slave)
                                .Wait(Phase)
                                .Start()
                                .Rise(slave: false)
                                .Asked(Status.Ok, Write),
                            call => call with { Began = Time.Us(25) }
                        )
                    ),
                    ""
                )
            ),
            Case("a line that is stuck between two calls breaks no tBUF", () => Equal(
                    Told(
                        InTurn(
                            new Wave { BusFree = Time.Zero }
                                .Start()
                                .Write(0xA0)
                                .Stop(),
                            new(default, default, [Probe], new Ending.Returned(Status.Ok)),
                            wave => wave.Start().Write(0xA0).Stop(),
                            Status.Ok,
                            between: wave => wave.Scl(false, Wave.Slave).Wait(Time.Us(1)).Scl(true, Wave.Slave)
                        )
                    ),
                    ""
                )),
            Case("a broken frame does not hide the next call's faults", () =>
                Equal(
                    Told(
                        InTurn(
                            Addressed.Bits(0, 3).Stop(),
                            new(default, default, [Write], new Ending.Returned(Status.Ok)),
                            wave => wave.Start().Write(0xA2).Stop(),
                            Status.Ok
                        )
                    ),
                    "sda-stable:  at data byte 1, bit 4, wire-matches-request: wrong address at transfer 2, address byte"
                )
            ),
            Case("a crash is reported once, even after a call that kept a line", () =>
            {
                var trace = InTurn(
                    Addressed.Stop().Scl(false),
                    new(default, default, [Probe], new Ending.Returned(Status.Ok)),
                    wave => wave,
                    Status.Ok
                );
                Ending crash = new Ending.Crashed("exit", "exited");
                IEnumerable<(int, long)> Crashes(Trace crashed) =>
                    Specification
                        .Of(Mode.Standard)
                        .Check(crashed)
                        .Violations.Where(group => group.First.Rule.Id == "no-crash")
                        .Select(group => (group.First.Place.Transfer, group.Count));
                Same(
                    Crashes(
                        trace with
                        {
                            Calls =
                            [
                                trace.Calls[0] with
                                {
                                    Requests = [],
                                },
                                trace.Calls[0],
                                trace.Calls[1] with
                                {
                                    Ending = crash,
                                },
                            ],
                        }
                    ),
                    (2, 1L)
                );
                Same(Crashes(Addressed.Asked(crash, Probe)), (1, 1L));
            }),
            Case("a bus clear is counted in falls of SCL, and only on a stuck SDA", () =>
            {
                static int? Clocks(Wave wave) =>
                    Specification
                        .Of(Mode.Standard)
                        .Check(Changed(wave.Asked(Status.Error, Probe), call => call with { Began = Time.Us(25) }))
                        .Exchanges[0]
                        .ClearingClocks;
                Same(
                    [
                        Clocks(
                            new Wave()
                                .Sda(false, Wave.Slave)
                                .Wait(Phase)
                                .Scl(false)
                                .Bits(0, 4, Wave.Slave)
                                .Rise(slave: false)
                                .Wait(Phase)
                                .Sda(false)
                        ),
                        Clocks(new Wave().Scl(false, Wave.Slave).Wait(Phase).Scl(false)),
                        Clocks(Idle.Start().Write(0xA0).Stop()),
                    ],
                    5,
                    null,
                    null
                );
            }),
        ];

    public static string Told(Trace trace) =>
        string.Join(
            ", ",
            Specification
                .Of(Mode.Standard)
                .Check(trace, Role.Master)
                .Violations.Select(group => $"{group.First.Rule.Id}: {group.First.Fault.Kind} at {group.First.Place}")
        );

    /// <summary>The slave holds SCL in the first clock after the address, and the master has just let go.</summary>
    static Wave Held(bool sda = true, Wave? wave = null) =>
        (wave ?? new()).Start().Write(0xA0).Scl(false, Wave.Slave).Rise(master: sda);

    /// <summary>The master has waited long and pulled SCL low again, and only then has the slave let go.</summary>
    static Wave Lapsed() => Held().Wait(Long).Scl(false).Wait(Time.Us(1)).Scl(true, Wave.Slave);

    static Wave ShortlyHeld(Wave wave) => wave.Sda(false).Wait(Time.Us(1)).Scl(false);

    static Trace Changed(Trace trace, Func<Call, Call> change) => trace with { Calls = trace.Calls.Map(change) };

    /// <summary>Two calls, the first of which has made the wave so far.</summary>
    static Trace InTurn(
        Wave wave,
        Call first,
        Func<Wave, Wave> second,
        Status status,
        Request? asked = null,
        Func<Wave, Wave>? between = null
    )
    {
        var ended = wave.Now;
        between?.Invoke(wave.Wait(Time.Us(1)));
        var began = wave.Now;
        return second(wave.Wait(Time.Us(1))).Trace with
        {
            Calls = [first with { Ended = ended }, new(began, wave.Now, [asked ?? Probe], new Ending.Returned(status))],
        };
    }
}
