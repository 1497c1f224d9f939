using System.Text;

namespace I2cConformance.Tests;

/// <summary>The small things that the rules stand on: times, names, tables and policies.</summary>
internal static class ValuesTests
{
    static readonly Fault ShortLow = new("t-low", Severity.Error, Role.Master, "a kind");

    public static IEnumerable<Test> All() =>
        [
            Case("a time is shown in the largest unit that it fills", () =>
                Same(
                    (
                        (long[])
                            [
                                0,
                                1,
                                999,
                                1_000,
                                999_999,
                                1_000_000,
                                4_700_000,
                                999_999_999,
                                1_000_000_000,
                                999_000_000_000,
                                1_000_000_000_000,
                                -1_500,
                            ]
                    ).Select(picoseconds => $"{new Time(picoseconds)}"),
                    "0 ns",
                    "1 ps",
                    "999 ps",
                    "1 ns",
                    "999.999 ns",
                    "1 µs",
                    "4.7 µs",
                    "999.999999 µs",
                    "1 ms",
                    "999 ms",
                    "1 s",
                    "-1.5 ns"
                )
            ),
            Case("a literal reads back as the same time", () =>
                Holds(
                    ((Time[])[new(1), Time.Ns(7), Time.Us(3), Time.Ms(25), Time.Seconds(2)]).All(time =>
                        Time.Parse(time.ToLiteral()) == time
                    )
                )
            ),
            Case("times round half up, and compare", () =>
            {
                Same(
                    ((long[])[12_349, 12_350, 999, 9_996, -12_350, 0, 1_005]).Select(picoseconds =>
                        new Time(picoseconds).Rounded(3).Picoseconds
                    ),
                    12_300,
                    12_400,
                    999,
                    10_000,
                    -12_400,
                    0,
                    1_010
                );
                var (one, two) = (Time.Ns(1), Time.Ns(2));
                Same(
                    [
                        one < two,
                        one < Time.Ns(1),
                        two > one,
                        two > Time.Ns(2),
                        one <= Time.Ns(1),
                        two <= one,
                        two >= Time.Ns(2),
                        one >= two,
                    ],
                    true,
                    false,
                    true,
                    false,
                    true,
                    false,
                    true,
                    false
                );
                Same(
                    [Time.Min(one, two), Time.Max(one, two), one + two, two - one, two * 3, two / 2],
                    one,
                    two,
                    Time.Ns(3),
                    one,
                    Time.Ns(6),
                    one
                );
            }),
            Case("an interval is undecidable up to the resolution from its limit, and no further", () =>
            {
                static string Said(Verdict verdict) =>
                    verdict.IsHeld ? "held"
                    : verdict.IsUndecidable ? "open"
                    : $"{verdict.AsBroken!.Measurement!.Excess}";
                var intervals = ((int[])[89, 90, 109, 110, 111])
                    .Select(length => new Interval("It took", Time.Ns(5), Time.Ns(5 + length), Time.Ns(10)))
                    .ToList();
                Same(
                    intervals.Select(interval => Said(interval.AtLeast(Time.Ns(100)))),
                    "11 ns",
                    "open",
                    "open",
                    "held",
                    "held"
                );
                Same(
                    intervals.Select(interval => Said(interval.AtMost(Time.Ns(100)))),
                    "held",
                    "held",
                    "open",
                    "open",
                    "11 ns"
                );
                Equal(
                    $"{intervals[^1].AtMost(Time.Ns(100)).AsBroken!.Measurement}",
                    "It took 111 ns; at most 100 ns is allowed."
                );
            }),
            Case("a rule held only if it held every time", () =>
                Same(
                    (
                        (Tally[])
                            [
                                default,
                                new(1, 0, 0),
                                new(1, 0, 1),
                                new(1, 1, 1),
                                new Tally(1, 0, 0) + new Tally(0, 0, 1),
                                new Tally(0, 1, 0) + new Tally(1, 0, 0),
                            ]
                    ).Select(tally => tally.Standing),
                    Standing.NotExercised,
                    Standing.Held,
                    Standing.Undecidable,
                    Standing.Violated,
                    Standing.Undecidable,
                    Standing.Violated
                )
            ),
            Case("each device has its own drive of each line, and the lines are their wired AND", () =>
            {
                foreach (
                    var (device, line, level) in from device in Enumerable.Range(0, 8)
                    from line in Enum.GetValues<Line>()
                    from level in Enum.GetValues<Level>()
                    select (device, line, level)
                )
                {
                    var drives = new Drives()
                        .With(device, line, Level.High)
                        .With(device, line, Level.Low)
                        .With(device, line, level);
                    var (low, high) = (
                        (byte)(level == Level.Low ? 1 << device : 0),
                        (byte)(level == Level.High ? 1 << device : 0)
                    );
                    Equal(drives, line == Line.Scl ? new(low, 0, high, 0) : new(0, low, 0, high));
                    Equal(
                        (drives.Of(device, line), drives.Of(device, 1 - line), drives.Of((device + 1) % 8, line)),
                        (level, Level.Released, Level.Released)
                    );
                    Equal(
                        (drives.IsHigh(line), drives.IsHigh(1 - line), drives.Scl && drives.Sda),
                        (level != Level.Low, true, level != Level.Low)
                    );
                }
            }),
            Case("a sample is in force from its own instant", () =>
            {
                var trace = new Trace(
                    [new("a", Role.Slave), new("b", Role.Master), new("c", Role.Slave)],
                    [.. Enumerable.Range(0, 5).Select(index => new Sample(Time.Ns(10 * index), default))],
                    Time.Ns(50)
                );
                Same(
                    Enumerable.Range(0, 60).Select(at => trace.IndexAt(Time.Ns(at))),
                    Enumerable.Range(0, 60).Select(at => Math.Min(at / 10, 4))
                );
                Same([trace.MaskOf(Role.Slave), trace.MaskOf(Role.Master), trace.MaskOf(Role.Rival)], 5, 2, 0);
            }),
            Case("a list is its items", () =>
            {
                ValueList<int> list = [1, 2, 3, 4];
                Same(
                    [
                        list.Without(1),
                        list.Without(1, 2),
                        list.With(0, 9),
                        list[1..3],
                        list.Map(item => -item),
                        default,
                    ],
                    [1, 3, 4],
                    [1, 4],
                    [9, 2, 3, 4],
                    [2, 3],
                    [-1, -2, -3, -4],
                    []
                );
                Holds(
                    list == [1, 2, 3, 4]
                        && list != [1, 2, 3]
                        && list.Equals((object)list[..])
                        && !list.Equals("")
                        && default(ValueList<int>).Count == 0
                        && list[..1].Map(item => item) == [1]
                );
                Equal(
                    (
                        list.Sum(item => item),
                        list.Any(item => item > 3),
                        list.Any(item => item > 4),
                        list.All(item => item > 0),
                        list.All(item => item > 1)
                    ),
                    (10, true, false, true, false)
                );
            }),
            Case("places count bits from the most significant, and transfers and messages from one", () =>
                Same(
                    (
                        (Place[])
                            [
                                new(1, 1, 0, Stage.Bit),
                                new(1, 1, 7, Stage.Bit),
                                new(1, 1, 8, Stage.Bit),
                                new(2, 2, 9, Stage.Bit),
                                new(1, 1, 80, Stage.Bit),
                                new(1, 3, 90, Stage.Byte),
                                new(1, 2, 0, Stage.RepeatedStart),
                            ]
                    )
                        .Select(place => $"{place}")
                        .Concat([Place.TheByte(0), Place.TheByte(1)]),
                    "address byte, bit 7",
                    "address byte, bit 0",
                    "address byte, acknowledge bit",
                    "transfer 2, message 2, data byte 1, bit 7",
                    "data byte 8, acknowledge bit",
                    "message 3, data byte 10",
                    "repeated START before message 2",
                    "the address byte",
                    "data byte 1"
                )
            ),
            Case("first bytes are those of UM10204's table of reserved addresses", () =>
            {
                (Purpose Purpose, int Count)[] table =
                [
                    (Purpose.GeneralCall, 1),
                    (Purpose.StartByte, 1),
                    (Purpose.Cbus, 2),
                    (Purpose.Reserved, 4),
                    (Purpose.MasterCode, 8),
                    (Purpose.Ordinary, 224),
                    (Purpose.TenBit, 8),
                    (Purpose.DeviceId, 2),
                    (Purpose.Reserved, 6),
                ];
                Same(
                    Enumerable.Range(0, 256).Select(FirstByte.PurposeOf),
                    table.SelectMany(row => Enumerable.Repeat(row.Purpose, row.Count))
                );
                Same(Enumerable.Range(0, 128).Where(FirstByte.IsTenBitPrefix), 0x78, 0x79, 0x7A, 0x7B);
                Same(
                    [
                        FirstByte.PrefixOf(0x2A5),
                        FirstByte.TenBitAddress(0x7A, 0xA5),
                        FirstByte.TenBitAddress(0x7B, 0xFF),
                    ],
                    0x7A,
                    0x2A5,
                    0x3FF
                );
            }),
            Case("the High-speed limits are those of UM10204's table for 100 pF and 400 pF", () =>
            {
                static IEnumerable<long> Column(Mode mode) =>
                    TimingParameter.All.Select(parameter => parameter.Of(Limits.Of(mode).HighSpeed!).Nanoseconds);
                Same(Column(Mode.HighSpeed), 294, 160, 60, 160, 160, 10, 0, 70, 160, 1_300, 80, 80);
                Same(Column(Mode.HighSpeedLoaded), 588, 320, 120, 160, 160, 10, 0, 150, 160, 1_300, 160, 160);
                Equal(Limits.Of(Mode.HighSpeed) with { Profile = Profile.None }, Limits.Of(Mode.Fast));
                Same(
                    Enum.GetValues<Mode>().Select(mode => (Limits.Of(mode).Profile, Limits.Of(mode).DataHold)),
                    [
                        .. Enumerable.Repeat((Profile.None, Time.Zero), 3),
                        .. Enumerable.Repeat((Profile.HighSpeed, Time.Zero), 2),
                    ]
                );
                Same(
                    TimingParameter.All.Where(parameter => parameter.IsMaximum).Select(parameter => parameter.RuleId),
                    "t-vd",
                    "t-rise",
                    "t-fall"
                );
            }),
            Case("a limit of one's own is pointed out, a period as a frequency", () =>
                Same(
                    TimingParameter.Departures(
                        Limits.Of(Mode.Standard) with
                        {
                            Period = Time.Us(8),
                            Low = Time.Us(4),
                        },
                        Limits.Of(Mode.Standard),
                        "target"
                    ),
                    "The limit of f-scl is the target's own: 125 kHz in place of 100 kHz.",
                    "The limit of t-low is the target's own: 4 µs in place of 4.7 µs."
                )
            ),
            // UM10204 7.1: tr = 0.8473 R C, and a line is at 30 % after 0.3567 R C and at 70 % after 1.204 R C.
            Case("pull-ups follow the standard's formulas", () =>
            {
                Same(
                    [
                        PullUp.RiseTime(10e3, 100e-12),
                        PullUp.TimeTo(30, Time.Ns(8_473)),
                        PullUp.TimeTo(70, Time.Ns(8_473)),
                    ],
                    Time.Ns(847),
                    Time.Ns(3_567),
                    Time.Ns(12_040)
                );
                double[] ohms =
                [
                    PullUp.MostResistance(Mode.Standard, 400e-12),
                    PullUp.LeastResistance(Mode.Fast, 3.4),
                    PullUp.LeastResistance(Mode.FastPlus, 2.4),
                    PullUp.LeastResistance(Mode.Fast, 2),
                ];
                Same(ohms.Select(value => Math.Round(value)), 2_951, 1_000, 100, 800);
                Same(
                    ((Mode[])[Mode.Fast, Mode.FastPlus, Mode.HighSpeed]).Select(PullUp.MostCapacitance),
                    400e-12,
                    550e-12,
                    100e-12
                );
            }),
            Case("a policy grades and accepts only what it names", () =>
            {
                var policy = new Policy()
                    .Off("t-low")
                    .WithSeverity("t-low", Severity.Warning)
                    .Off("t-buf")
                    .Accept("t-low", "known", "A Kind", "another")
                    .Accept("t-high", "any");
                var (other, high) = (ShortLow with { Kind = "third" }, ShortLow with { Rule = "t-high" });
                Equal(
                    (
                        policy.IsOff("t-low"),
                        policy.IsOff("t-buf"),
                        policy.Graded(ShortLow).Severity,
                        policy.Graded(high).Severity
                    ),
                    (false, true, Severity.Warning, Severity.Error)
                );
                Same(
                    [
                        policy.ReasonFor(ShortLow),
                        policy.ReasonFor(other),
                        policy.ReasonFor(high),
                        policy.ReasonFor(ShortLow with { Rule = "t-vd" }),
                    ],
                    "known",
                    null,
                    "any",
                    null
                );
                Same(policy.Stale([ShortLow]), new("t-low", "known", ["another"]), new Acceptance("t-high", "any", []));
                Same(policy.Stale([ShortLow, ShortLow with { Kind = "another" }, high]));
            }),
            Case("quantities are read with their units", () =>
            {
                Same(
                    ((string[])["4MHz", "12,5 MS/s", "200k", "1 GSa/s", "9", "5 V", "MHz"]).Select(Quantities.Hertz),
                    4e6,
                    12.5e6,
                    200e3,
                    1e9,
                    9,
                    null,
                    null
                );
                Same(
                    [
                        Quantities.Volts("3V"),
                        Quantities.Volts("2000 mV"),
                        Quantities.Ohms("4.7k"),
                        Quantities.Ohms("2200 ohms"),
                        Quantities.Farads("1"),
                        Quantities.Farads("1 nF"),
                        Quantities.Volts("1e999"),
                    ],
                    3,
                    2,
                    4_700,
                    2_200,
                    1e-12,
                    1e-9,
                    null
                );
                Same(
                    ((string[])["Seconds", "ms", "µs", "nanoseconds", "ps", "fs", "h"]).Select(
                        Quantities.PicosecondsIn
                    ),
                    1e12,
                    1e9,
                    1e6,
                    1e3,
                    1,
                    1e-3,
                    null
                );
            }),
            Case("counts, frequencies and long words are put in words", () =>
                Same(
                    [
                        Words.Count(0, "byte"),
                        Words.Count(1, "byte"),
                        Words.Count(2_000, "byte"),
                        Words.Frequency(999),
                        Words.Frequency(999_960),
                        Words.Frequency(2e9),
                        Words.Excerpt("abc", 3),
                        Words.Excerpt("abcd", 3),
                        Words.Excerpt(new('a', 40)),
                        Line.Scl.Name(),
                    ],
                    "0 bytes",
                    "1 byte",
                    "2,000 bytes",
                    "999 Hz",
                    "1 MHz",
                    "2 GHz",
                    "abc",
                    "abc...",
                    new('a', 40),
                    "SCL"
                )
            ),
            Case("a suggestion is a word with up to a third of its letters wrong, or one that holds it", () =>
                Same(
                    (
                        (string[])
                            [
                                "mode",
                                "mdoe",
                                "omde",
                                "moed",
                                "ode",
                                "node",
                                "modes",
                                "MODE",
                                "nope",
                                "sorucse",
                                "sxxrces",
                                "sxxxces",
                                "sou",
                                "so",
                                "my_sources_list",
                                "",
                                "b",
                                "ba",
                                "cd",
                            ]
                    ).Select(word => Spelling.Nearest(word, ["sources", "mode", "ab"])),
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    null,
                    "sources",
                    "sources",
                    null,
                    "sources",
                    null,
                    "sources",
                    null,
                    "ab",
                    "ab",
                    null
                )
            ),
            Case("a letter too many or too few, or two swapped, is one slip", () =>
                Same(
                    ((string[])["moxde", "mxxde", "mde", "mxoxde", "oxmde", "omed", "srces"]).Select(word =>
                        Spelling.Nearest(word, ["mode", "sources"])
                    ),
                    "mode",
                    "mode",
                    "mode",
                    "mode",
                    null,
                    null,
                    "sources"
                )
            ),
            Case("wide text is known with or without its mark", () =>
            {
                foreach (var encoding in (Encoding[])[Encoding.Unicode, Encoding.BigEndianUnicode])
                    Same(
                        [
                            WideText.EncodingOf(encoding.GetBytes("ab")),
                            WideText.EncodingOf(encoding.GetBytes("\uFEFFab")),
                        ],
                        encoding,
                        encoding
                    );
                Same(
                    [
                        WideText.EncodingOf(Encoding.UTF32.GetBytes("\uFEFFa")),
                        WideText.EncodingOf("abcd"u8),
                        WideText.EncodingOf([0, 0, 0, 0]),
                    ],
                    Encoding.UTF32,
                    null,
                    null
                );
            }),
        ];
}
