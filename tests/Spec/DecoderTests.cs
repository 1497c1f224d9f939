namespace I2cConformance.Tests;

/// <summary>What is read from traces that were written edge by edge. A wave begins at 20 µs, and each phase takes 10 µs.</summary>
internal static class DecoderTests
{
    static Wave Addressed => new Wave().Start().Write(0xA0);

    /// <summary>Misframed traffic, how it reads, and the rules that it breaks with their counts.</summary>
    static (string Name, Wave Wave, string Notation, string Findings)[] Misframed =>
        [
            (
                "clocks outside a transaction are passed over",
                new Wave().Scl(false).Bits(0xFF).Rise().Wait(Time.Us(10)).Start().Write(0xA0).Stop(),
                "S 50W A P",
                ""
            ),
            (
                "a STOP inside the ninth clock keeps its level",
                new Wave().Start().Write(0xA0).Bits(0x12).Stop(),
                "S 50W A 12 A P",
                "ack-ninth-clock 1"
            ),
            (
                "a START inside the ninth clock does too",
                new Wave().Start().Bits(0xA1).Restart().Write(0xA0).Stop(),
                "S 50R N Sr 50W A P",
                "ack-ninth-clock 1"
            ),
            ("a trace may end inside a byte", Addressed.Bits(0x12), "S 50W A b00010010", ""),
            ("two STARTs", new Wave().Start().Restart().Write(0xA0).Stop(), "S Sr 50W A P", "void-message 1"),
            (
                "a STOP with no clock at all",
                new Wave().Sda(false).Wait(Time.Us(10)).Sda(true).Wait(Time.Us(10)).Start().Write(0xA0).Stop(),
                "S P | S 50W A P",
                "void-message 1"
            ),
            (
                "a STOP in the first clock is a late bit if the clock goes on",
                new Wave().Start().Stop().Scl(false).Bits(0xFF),
                "S P",
                "sda-stable 1"
            ),
            (
                "the rest of a byte after a glitch is the same fault",
                Glitched(3),
                "S 50W A b111 Sr b11111 P",
                "sda-stable 1"
            ),
            ("so it is after one bit", Glitched(1), "S 50W A b1 Sr b1111111 P", "sda-stable 1"),
            ("and after seven", Glitched(7), "S 50W A b1111111 Sr b1 P", "sda-stable 1"),
            (
                "a later cut of another length is a fault of its own",
                Addressed.Bits(7, 3).Restart().Bits(3, 2).Stop(),
                "S 50W A b111 Sr b11 P",
                "sda-stable 2"
            ),
            (
                "a START and a STOP in one high phase are one fault",
                Addressed
                    .Bits(7, 3)
                    .Rise()
                    .Wait(Time.Us(3))
                    .Sda(false)
                    .Wait(Time.Us(1))
                    .Sda(true)
                    .Wait(Time.Us(1))
                    .Sda(false)
                    .Wait(Time.Us(1))
                    .Sda(true),
                "S 50W A b111 Sr P | S P",
                "sda-stable 1"
            ),
            (
                "a void message long after a cut is not",
                Addressed.Bits(7, 3).Stop().Wait(Time.Us(50)).Sda(false).Wait(Time.Us(10)).Sda(true),
                "S 50W A b111 P | S P",
                "sda-stable 1, void-message 1"
            ),
            (
                "an acknowledged last read under a slave's 0 blocks the STOP",
                new Wave().Start().Write(0xA1).Read(1, acked: true).Rise(false, false).Wait(Time.Us(10)).Sda(true),
                "S 50R A 01 A",
                "nack-last-read 1"
            ),
            (
                "a master that overrides a slave's 1",
                new Wave().Start().Write(0xA1).Bits(0, 7, Wave.Slave).Clock(master: false).Clock().Stop(),
                "S 50R A 00 N P",
                "ack-ninth-clock 1"
            ),
            (
                "so it is in the first bit",
                new Wave().Start().Write(0xA1).Clock(master: false).Bits(0, 7, Wave.Slave).Clock().Stop(),
                "S 50R A 00 N P",
                "ack-ninth-clock 1"
            ),
            (
                "a 0 that both sides send is no fault",
                new Wave().Start().Write(0xA1).Clock(false, false).Bits(0, 7, Wave.Slave).Clock().Stop(),
                "S 50R A 00 N P",
                ""
            ),
            (
                "after a NACK nobody is a receiver",
                new Wave().Start().Write(0xA1, acked: false).Read(0xFF, acked: true).Stop(),
                "S 50R N FF A P",
                "stop-after-nack 1"
            ),
            (
                "a 10-bit read follows only a write that was taken",
                new Wave().Start().Write(0xF4).Write(0xA5, acked: false).Restart().Write(0xF5, acked: false).Stop(),
                "S 2A5W N Sr 7AR N P",
                ""
            ),
            (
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
                ""
            ),
            (
                "a repeated START with no address names no 10-bit slave",
                new Wave().Start().Write(0xF4).Write(0xA5).Restart().Bits(1, 1),
                "S 2A5W A Sr b1",
                ""
            ),
            (
                "a void message stays one if a START follows it",
                new Wave().Start().Stop().Start().Write(0xA0).Stop(),
                "S P | S 50W A P",
                "void-message 1"
            ),
            (
                "a release of SDA that a slave hides in a low phase is no STOP",
                new Wave().Start().Write(0xA1).Read(1, acked: true).Sda(false, Wave.Slave).Wait(Time.Us(1)).Sda(true),
                "S 50R A 01 A",
                ""
            ),
            (
                "a START later in the same high phase is the same fault",
                Addressed
                    .Bits(7, 3)
                    .Rise()
                    .Wait(Time.Us(1))
                    .Sda(false)
                    .Wait(Time.Us(1))
                    .Sda(true)
                    .Wait(Time.Us(13))
                    .Sda(false)
                    .Wait(Time.Us(1))
                    .Sda(true),
                "S 50W A b111 Sr P | S P",
                "sda-stable 1"
            ),
            (
                "a STOP ends the choice of a 10-bit slave",
                new Wave().Start().Write(0xF4).Write(0xA5).Stop().Start().Write(0xF5, acked: false).Stop(),
                "S 2A5W A P | S 7AR N P",
                ""
            ),
        ];

    public static IEnumerable<Test> All() => [.. Misframed.Select(row => Case(row.Name, () =>
                {
                    Equal(string.Join(" | ", Notation.Transactions(row.Wave.Trace)), row.Notation);
                    Equal(Counted(row.Wave.Trace), row.Findings);
                })), Case("a message has its conditions, pulses and bytes where the wave put them", () =>
            {
                var elements = Decoding.Elements(
                    Addressed.Restart().Write(0xA1).Read(0x80, acked: false).Stop().Start().Trace
                );
                static string Told(Element element) =>
                    $"{element.Place} {element.Span.From.Nanoseconds / 1e3}-{element.Span.To.Nanoseconds / 1e3} {element.By}";
                Same(
                    elements.Where(element => element is Condition or WireByte).Select(Told),
                    "START 20-20 Master",
                    "address byte, bit 7 30-210 Master",
                    "repeated START before message 2 230-230 Master",
                    "message 2, address byte, bit 7 240-420 Master",
                    "message 2, data byte 1, bit 7 420-600 Master",
                    "STOP 620-620 Master",
                    "transfer 2, START 630-630 Master"
                );
                Same(elements.OfType<Pulse>(), elements.OfType<WireByte>().SelectMany(item => item.Pulses));
                Same(
                    elements.OfType<Pulse>().Select(pulse => pulse.Place.Clock),
                    [.. Enumerable.Range(0, 9), .. Enumerable.Range(0, 18)]
                );
                Same(
                    elements.OfType<Pulse>().Select(pulse => pulse.Period?.Length),
                    elements.OfType<Pulse>().Select(pulse => pulse.Place.Clock == 0 ? (Time?)null : Time.Us(20))
                );
                Same(
                    elements
                        .OfType<WireByte>()
                        .Select(item => (item.Index, item.Transmitter, item.IsAcked, item.Acknowledge.Bit)),
                    (0, Role.Master, true, false),
                    (0, Role.Master, true, false),
                    (1, Role.Slave, false, true)
                );
                Same(
                    elements
                        .OfType<Start>()
                        .Select(start => (start.IsRepeated, start.Setup?.Length, start.BusFree?.Length)),
                    (false, null, null),
                    (true, Time.Us(10), null),
                    (false, null, Time.Us(10))
                );
                Same(
                    elements
                        .OfType<Segment>()
                        .Select(segment =>
                            (segment.Address, segment.Direction, segment.Closing, segment.FirstNack?.Index)
                        ),
                    (0x50, Direction.Write, Closing.RepeatedStart, null),
                    (0x50, Direction.Read, Closing.Stop, 1),
                    (null, null, Closing.None, null)
                );
            }), Case("a stretch is the time from the master's release, and a slave's own low phase ends with its own", () =>
            {
                var wave = Addressed
                    .Scl(false, Wave.Slave)
                    .Rise(slave: true)
                    .Wait(Time.Us(7))
                    .Scl(true, Wave.Slave)
                    .Wait(Time.Us(10))
                    .Scl(false)
                    .Clock(slave: false);
                var elements = Decoding.Elements(wave.Trace).Where(element => element.Place.Clock >= 9).ToList();
                Same(
                    elements.OfType<Pulse>().Select(pulse => (pulse.Stretched, pulse.Stretch, pulse.Low.Length)),
                    (true, Time.Us(7), Time.Us(17)),
                    (false, Time.Zero, Time.Us(10))
                );
                Same(
                    elements.OfType<DataChange>().Select(change => (change.By, change.Hold.Length, change.OwnLow)),
                    (Role.Slave, Time.Ns(100), Time.Us(17)),
                    (Role.Slave, Time.Ns(100), Time.Zero)
                );
                Holds(
                    Decoding
                        .Elements(wave.Lines)
                        .OfType<Pulse>()
                        .All(pulse => pulse is { Stretched: false, By: Role.Unknown })
                );
            }), Case("a period is too short only if it is so between rises and between falls", () =>
            {
                static Time? Second(int low, int high, int nextLow, int nextHigh)
                {
                    var wave = new Wave { Low = Time.Us(low), High = Time.Us(high) }
                        .Start()
                        .Clock();
                    (wave.Low, wave.High) = (Time.Us(nextLow), Time.Us(nextHigh));
                    return Decoding.Elements(wave.Clock().Trace).OfType<Pulse>().Last().Period?.Length;
                }
                Same(
                    [Second(1, 2, 4, 8), Second(8, 4, 2, 1), Second(4, 1, 2, 8), Second(8, 1, 2, 4)],
                    Time.Us(6),
                    Time.Us(6),
                    Time.Us(5),
                    Time.Us(6)
                );
            }), Case("of a storm on SDA, the first edges and the last are judged", () =>
            {
                var wave = new Wave().Start();
                for (var edge = 0; edge < 100; edge++)
                    wave.Wait(Time.Ns(10)).Sda(edge % 2 == 0);
                Same(
                    Decoding
                        .Elements(wave.Clock(master: false).Trace)
                        .OfType<DataChange>()
                        .Select(change => change.Hold.Length.Nanoseconds),
                    [.. Enumerable.Range(1, 63).Select(edge => 10L * edge), 1_000]
                );
            }), Case("an endless message comes in parts, and reads as one", () =>
            {
                var trace = Enumerable
                    .Range(0, 150)
                    .Aggregate(Addressed, (wave, value) => wave.Write(value))
                    .Stop()
                    .Lines;
                Same(
                    Decoding
                        .Elements(trace)
                        .OfType<Segment>()
                        .Select(segment =>
                            (segment.Bytes.Count, segment.IsContinuation, segment.Closing, segment.Began)
                        ),
                    (64, false, Closing.None, Time.Us(20)),
                    (64, true, Closing.None, Time.Us(30 + 64 * 180)),
                    (23, true, Closing.Stop, Time.Us(30 + 128 * 180))
                );
                Equal(Decoding.Elements(trace).OfType<WireByte>().Count(), 151);
                Same(
                    Notation.Transactions(trace),
                    $"S 50W A {string.Concat(Enumerable.Range(0, 150).Select(value => $"{value:X2} A "))}P"
                );
            }), Case("a part of an endless message ends where the next byte begins, and never at the first NACK", () =>
            {
                static IEnumerable<(int, Time)> Parts(int acked) =>
                    Decoding
                        .Elements(
                            Enumerable
                                .Range(1, 70)
                                .Aggregate(Addressed, (wave, index) => wave.Write(0, index <= acked))
                                .Stop()
                                .Lines
                        )
                        .OfType<Segment>()
                        .Select(part => (part.Bytes.Count, part.Ended));
                Same(
                    [Parts(acked: 70).First(), Parts(acked: 62).First(), Parts(acked: 10).First()],
                    (64, Time.Us(30 + 64 * 180)),
                    (65, Time.Us(30 + 65 * 180)),
                    (64, Time.Us(30 + 64 * 180))
                );
            }), Case("a coarse trace is not held to the address rules", () => Same(((int[])[4_700, 4_701]).Select(resolution => Counted(new Wave().Start().Write(0x06).Stop().Lines with { Resolution = Time.Ns(resolution) }, AddressRules.All)), "reserved-address 1", "")), Case("a device ID is read only straight after its slave was named", () =>
            {
                static bool IsSelected(Wave wave) =>
                    Decoding.Elements(wave.Restart().Write(0xF9).Stop().Lines).OfType<Segment>().Last().IsIdSelected;
                static Wave Named() => new Wave().Start().Write(0xF8).Write(0xA0);
                Same(
                    [IsSelected(Named()), IsSelected(Named().Restart().Write(0xA0)), IsSelected(Addressed)],
                    true,
                    false,
                    false
                );
            }), Case("a void message is only a warning if the supply would explain it", () =>
            {
                var checker = new Checker(Specification.Of(Mode.Standard), null);
                foreach (
                    var segment in Decoding
                        .Elements(new Wave().Start().Stop().Start().Write(0xA0).Stop().Lines)
                        .OfType<Segment>()
                )
                    checker.Judge(segment with { MayBeSupply = true });
                Same(
                    checker
                        .Result()
                        .Violations.Select(group => (group.First.Rule.Id, group.First.Fault.Severity, group.Count)),
                    ("void-message", Severity.Warning, 1L)
                );
            }), Case("each release says what its device did, and whether another opposed it", () => Same(Decoding.Elements(new Wave().Sda(false).Wait(Time.Us(1)).Sda(false, Wave.Slave).Wait(Time.Us(1)).Sda(true).Wait(Time.Us(1)).Sda(true, Wave.Slave).Wait(Time.Us(1)).Set(Wave.Master, Line.Scl, Level.High).Wait(Time.Us(1)).Sda(false).Wait(Time.Us(1)).Scl(false, Wave.Slave).Trace).OfType<LineRelease>().Select(release => $"{release.At} {release.By} {release.Line} {release.Level} {release.Opposed}"), "22 µs Master Sda Released True", "23 µs Slave Sda Released False", "24 µs Master Scl High False", "26 µs Master Scl High True")), Case("what too few samples could have made is undecidable", () =>
            {
                static string At(int nanoseconds, Wave wave) =>
                    Counted(
                        wave.Lines with
                        {
                            Resolution = Time.Ns(nanoseconds),
                        },
                        FoundingRules.All.Concat(FramingRules.All)
                    );
                static Wave Tight(int nanoseconds) =>
                    new Wave { High = Time.Ns(nanoseconds) }
                        .Start()
                        .Write(0xA0)
                        .Bits(0, 3)
                        .Stop();
                static Wave Hiding() => Addressed.Rise().Wait(Time.Us(10)).Sda(false).Scl(false).Stop();
                Same(
                    [
                        At(2_001, Tight(2_001)),
                        At(2_000, Tight(2_000)),
                        At(2_001, Tight(2_002)),
                        At(2_001, Hiding()),
                        At(0, Hiding()),
                        At(4_701, new Wave().Start().Stop()),
                        At(4_700, new Wave().Start().Stop()),
                    ],
                    "",
                    "sda-stable 1",
                    "sda-stable 1",
                    "",
                    "sda-stable 1",
                    "",
                    "void-message 1"
                );
            }), Case("a coarse trace is in doubt where a phase, or a START between bytes, may have been missed", () =>
            {
                static bool IsTight(Wave wave, long picoseconds = 1_000_000) =>
                    Decoding
                        .Elements(wave.Stop().Lines with { Resolution = new(picoseconds) })
                        .OfType<Segment>()
                        .Single()
                        .HasCloseEdges;
                static Wave Falling(Wave wave) => wave.Rise().Wait(Time.Us(10)).Sda(false).Scl(false);
                Same(
                    [
                        IsTight(
                            new Wave { Low = Time.Us(1) }
                                .Start()
                                .Clock()
                        ),
                        IsTight(
                            new Wave { Low = new(1), Hold = Time.Zero }
                                .Start()
                                .Clock(),
                            1
                        ),
                        IsTight(Falling(Addressed)),
                    ],
                    true,
                    true,
                    true
                );
                Holds(
                    !Decoding
                        .Elements(Addressed.Restart().Clock().Stop().Lines with { Resolution = Time.Us(1) })
                        .OfType<Segment>()
                        .Any(segment => segment.HasCloseEdges)
                );
                Same(
                    [
                        IsTight(Addressed),
                        IsTight(Addressed.Clock()),
                        IsTight(Addressed.Clock(master: false)),
                        IsTight(Falling(new Wave().Start())),
                        IsTight(Falling(Addressed).Clock()),
                        IsTight(Falling(Addressed.Clock())),
                    ],
                    false,
                    false,
                    false,
                    false,
                    false,
                    false
                );
            }), Case("with slow edges, a time runs from the end of one to the beginning of the next", () =>
            {
                var trace = new Wave { Hold = Time.Us(2) }
                    .Start()
                    .Write(0xA0)
                    .Restart()
                    .Write(0xA0)
                    .Stop()
                    .Start()
                    .Lines;
                var elements = Decoding.Elements(
                    trace with
                    {
                        Ramps =
                        [
                            .. trace.Samples.Select(sample => new Ramp(
                                sample.At - Time.Ns(100),
                                sample.At + Time.Ns(200)
                            )),
                        ],
                    }
                );
                var (pulse, change, restart) = (
                    elements.OfType<Pulse>().First(),
                    elements.OfType<DataChange>().First(),
                    elements.OfType<Start>().ElementAt(1)
                );
                Same(
                    [
                        pulse.Low.Length,
                        pulse.RawPulse.Low,
                        pulse.High.Length,
                        pulse.RawPulse.High,
                        restart.Hold.Length,
                        restart.Setup!.Value.Length,
                        restart.Low!.Value.Length,
                        elements.OfType<Start>().Last().BusFree!.Value.Length,
                    ],
                    Enumerable.Repeat(Time.Ns(9_700), 8)
                );
                Same(
                    [change.Hold.Length, change.Valid.Length, change.Setup.Length],
                    Time.Ns(1_700),
                    Time.Ns(2_000),
                    Time.Ns(7_700)
                );
                // Edges count from the end of a message's first pulse, up to its closing.
                Same(
                    elements
                        .OfType<Transition>()
                        .Where(edge => edge.Line == Line.Scl)
                        .CountBy(edge => (edge.Place.Transfer, edge.Place.Message, edge.IsRising))
                        .Select(count => count.Value),
                    9,
                    8,
                    9,
                    8
                );
            }), Case("bare lines cannot show who drove them", () => Same(Specification.BuiltInRules.Zip(Specification.Of(Mode.Standard).Check(Addressed.Stop().Lines).Tallies).Where(pair => pair.Second.Standing == Standing.Undecidable).Select(pair => pair.First.Id), "wired-and", "ack-ninth-clock", "stretch-honored", "open-drain")), Case("a fault is counted each time, with its first place and its worst", () =>
            {
                var wave = new Wave().Start();
                foreach (var high in (int[])[3_900, 10_000, 3_000, 3_000, 3_500])
                    wave.Rise().Wait(Time.Ns(high)).Scl(false);
                var assessment = Specification.Of(Mode.Standard).Check(wave.Trace);
                var (first, worst, count) = assessment.Violations.Single();
                Equal((first.Place.Clock, worst.Place.Clock, count, assessment.Clocks), (0, 2, 4L, 5L));
                Equal(assessment.TallyOf(TimingRules.HighTime.Id), new(Held: 1, Violated: 4, Undecidable: 0));
            }), Case("the timing table has the least and the most of each interval", () =>
            {
                var wave = new Wave
                {
                    Low = Time.Us(6),
                    High = Time.Us(7),
                    Hold = Time.Us(1),
                    StartHold = Time.Us(8),
                    StartSetup = Time.Us(9),
                    StopSetup = Time.Us(11),
                    BusFree = Time.Us(12),
                };
                wave.Start()
                    .Write(0xA0, acked: false)
                    .Wait(Time.Us(1))
                    .Restart()
                    .Write(0xA0, acked: false)
                    .Wait(Time.Us(2))
                    .Stop()
                    .Start();
                PulseCache? repeats = null;
                Same(
                    Specification
                        .Of(Mode.Standard)
                        .CheckMaster(wave.Trace, ref repeats)
                        .Timing!.Rows(Limits.Of(Mode.Standard))
                        .Select(row => $"{row.Parameter.RuleId} {row.Least} {row.Most} {row.Margin}"),
                    "f-scl 13 µs 13 µs 3 µs",
                    "t-low 6 µs 8 µs 1.3 µs",
                    "t-high 7 µs 7 µs 3 µs",
                    "t-hd-sta 8 µs 8 µs 4 µs",
                    "t-su-sta 9 µs 9 µs 4.3 µs",
                    "t-su-dat 5 µs 5 µs 4.75 µs",
                    "t-hd-dat 1 µs 1 µs 1 µs",
                    "t-su-sto 11 µs 11 µs 7 µs",
                    "t-buf 12 µs 12 µs 7.3 µs"
                );
            }), Case("the table has the low phase before a repeated START, each edge's time, and margins below a maximum", () =>
            {
                var (table, trace) = (
                    new TimingTable(),
                    new Wave { Hold = Time.Us(1) }
                        .Start()
                        .Write(0xA0)
                        .Wait(Time.Us(5))
                        .Restart()
                        .Write(0xA0)
                        .Stop()
                        .Lines
                );
                foreach (
                    var element in Decoding.Elements(
                        trace with
                        {
                            Ramps = [.. trace.Samples.Select(sample => new Ramp(sample.At, sample.At + Time.Ns(200)))],
                        }
                    )
                )
                    table.Take(element);
                Same(
                    table
                        .Rows(Limits.Of(Mode.Standard))
                        .Where(row => row.Parameter.IsMaximum || row.Parameter.RuleId == "t-low")
                        .Select(row => $"{row.Parameter.RuleId} {row.Most} {row.Margin}"),
                    "t-low 14.8 µs 5.1 µs",
                    "t-vd 1 µs 2.45 µs",
                    "t-rise 200 ns 800 ns",
                    "t-fall 200 ns 100 ns"
                );
            }), Case("two tables join row by row", () =>
            {
                PulseCache? repeats = null;
                var tables = ((int[])[6, 9])
                    .Select(high =>
                        Specification
                            .Of(Mode.Standard)
                            .CheckMaster(
                                new Wave { High = Time.Us(high) }
                                    .Start()
                                    .Write(0xA0)
                                    .Stop()
                                    .Trace,
                                ref repeats
                            )
                            .Timing!
                    )
                    .ToList();
                tables[0].Add(tables[1]);
                Same(
                    tables[0].Rows(Limits.Of(Mode.Standard))[..3].Select(row => $"{row.Least} {row.Most}"),
                    "16 µs 19 µs",
                    "10 µs 10 µs",
                    "6 µs 9 µs"
                );
            }), Case("two rules cannot share an id, and a new one takes the place of the old", () =>
            {
                Expecto.Expect.throwsT<ArgumentException>(
                    Microsoft.FSharp.Core.FuncConvert.FromAction(() =>
                        _ = new Specification(Limits.Of(Mode.Fast), [TimingRules.LowTime, TimingRules.LowTime])
                    ),
                    "the same id"
                );
                Equal(
                    Specification.Of(Mode.Fast).With(Rule.Warning("t-low", "", "")).Rules.Count,
                    Specification.BuiltInRules.Count
                );
                Same(
                    [
                        Specification.Binds(TimingRules.LowTime, Role.Slave),
                        Specification.Binds(TimingRules.DataSetup, Role.Slave),
                        Specification.Binds(SlaveQuiet.Rule, Role.Master),
                        Specification.Binds(SlaveQuiet.Rule, Role.Slave),
                    ],
                    false,
                    true,
                    false,
                    true
                );
            })];

    /// <summary>SDA falls in the high phase after so many bits, and the master finishes its byte.</summary>
    static Wave Glitched(int bits) => Addressed.Bits(0xFF, bits).Restart().Bits(0xFF, 8 - bits).Stop();

    static string Counted(Trace trace, IEnumerable<Rule>? rules = null) =>
        string.Join(
            ", ",
            new Specification(Limits.Of(Mode.Standard), [.. rules ?? Specification.BuiltInRules])
                .Check(trace)
                .Violations.Select(group => $"{group.First.Rule.Id} {group.Count}")
        );
}
