namespace I2cConformance.Tests;

/// <summary>Each limit holds at its value in UM10204's timing table, and is broken one picosecond past it.</summary>
internal static class TimingTests
{
    static readonly Time Tick = new(1);

    /// <summary>In nanoseconds, for Standard, Fast and Fast-mode Plus.</summary>
    static readonly int[] Period = [10_000, 2_500, 1_000],
        Low = [4_700, 1_300, 500];

    static readonly (string Rule, int[] Limits, Func<Time, int, Wave> Wave)[] Minimums =
    [
        ("f-scl", Period, (time, mode) => new()
            {
                Low = Time.Ns(Low[mode]),
                High = time - Time.Ns(Low[mode]),
                StartHold = Time.Us(10),
            }),
        ("t-low", Low, (time, _) => new() { Low = time }),
        ("t-high", [4_000, 600, 260], (time, _) => new() { High = time }),
        ("t-hd-sta", [4_000, 600, 260], (time, _) => new() { StartHold = time }),
        ("t-su-sta", [4_700, 600, 260], (time, _) => new() { StartSetup = time }),
        ("t-su-dat", [250, 100, 50], (time, _) => new() { Hold = Time.Us(10) - time }),
        ("t-su-sto", [4_000, 600, 260], (time, _) => new() { StopSetup = time }),
        ("t-buf", [4_700, 1_300, 500], (time, _) => new() { BusFree = time }),
    ];

    public static IEnumerable<string> Rules =>
        Minimums.Select(row => row.Rule).Concat(["t-vd", "t-hd-dat", "t-rise", "t-fall"]);

    public static IEnumerable<Test> All() =>
        [
            .. from row in Minimums
            from mode in PlainModes
            let limit = Time.Ns(row.Limits[(int)mode])
            select Case($"{row.Rule} in {mode.Name()}", () =>
                RulesTests.KeptAndBroken(
                    Specification.Of(mode),
                    row.Rule,
                    Traffic(row.Wave(limit, (int)mode)).Trace,
                    Traffic(row.Wave(limit - Tick, (int)mode)).Trace
                )
            ),
            .. from mode in PlainModes
            let limit = Time.Ns(((int[])[3_450, 900, 450])[(int)mode])
            let low = Time.Ns(Low[(int)mode])

            // In Fast-mode Plus tVD and tSU;DAT add up to tLOW, so the set-up time is taken out of the way.
            let specification = new Specification(Limits.Of(mode) with { DataSetup = Tick }, Specification.BuiltInRules)
            select Case($"t-vd in {mode.Name()}", () =>
                RulesTests.KeptAndBroken(
                    specification,
                    "t-vd",
                    Traffic(new() { Low = low, Hold = limit }).Trace,
                    Traffic(new() { Low = low, Hold = limit + Tick }).Trace
                )
            ),
            .. from row in new (string Rule, bool IsRise, int[] Limits)[]
            {
                ("t-rise", true, [1_000, 300, 120]),
                ("t-fall", false, [300, 300, 120]),
            }
            from mode in PlainModes
            let limit = Time.Ns(row.Limits[(int)mode])
            select Case($"{row.Rule} in {mode.Name()}", () =>
                RulesTests.KeptAndBroken(
                    Specification.Of(mode),
                    row.Rule,
                    Sloped(row.IsRise, limit),
                    Sloped(row.IsRise, limit + Tick)
                )
            ),
            Case("t-hd-dat with SMBus's limit", () =>
                RulesTests.KeptAndBroken(
                    new(Limits.Of(Mode.Standard) with { DataHold = Time.Ns(300) }, Specification.BuiltInRules),
                    "t-hd-dat",
                    Traffic(new() { Hold = Time.Ns(300) }).Trace,
                    Traffic(new() { Hold = Time.Ns(300) - Tick }).Trace
                )
            ),
            Case("SDA moving as SCL falls is data, with a legal hold time of zero", () =>
            {
                var trace = Traffic(new() { Hold = Time.Zero }).Trace;
                Equal(Specification.Of(Mode.Standard).Check(trace).Violations.Count, 0);
                Same(Notation.Transactions(trace), "S 50W A Sr 50R A 5A N P", "S 50W A P");
            }),
            Case("an interval within the resolution of its limit is undecidable", () =>
            {
                Standing LowTime(int nanoseconds) =>
                    Specification
                        .Of(Mode.Standard)
                        .Check(Traffic(new() { Low = Time.Ns(nanoseconds) }).Lines with { Resolution = Time.Ns(250) })
                        .TallyOf(TimingRules.LowTime.Id)
                        .Standing;
                Same(
                    [LowTime(4_250), LowTime(4_500), LowTime(4_750), LowTime(5_000)],
                    Standing.Violated,
                    Standing.Undecidable,
                    Standing.Undecidable,
                    Standing.Held
                );
            }),
            Case("a late bit in a long low phase is legal, which bare lines cannot show", () =>
            {
                var wave = new Wave { Hold = Time.Us(5) }
                    .Start()
                    .Bits(0xAA);
                Same(
                    ((Trace[])[wave.Trace, wave.Lines]).Select(trace =>
                        Specification.Of(Mode.Standard).Check(trace).TallyOf(TimingRules.DataValid.Id).Standing
                    ),
                    Standing.NotExercised,
                    Standing.Undecidable
                );
            }),
            Case("a late bit is undecidable if the low phase may have been lengthened", () => Same(
                    ((int[])[4_600, 4_700]).Select(low =>
                        Specification
                            .Of(Mode.Standard)
                            .Check(
                                new Wave { Low = Time.Ns(low), Hold = Time.Us(4) }
                                    .Start()
                                    .Bits(0xAA)
                                    .Lines with
                                {
                                    Resolution = Time.Ns(100),
                                }
                            )
                            .TallyOf(TimingRules.DataValid.Id)
                            .Standing
                    ),
                    Standing.Violated,
                    Standing.Undecidable
                )),
            Case("with a slow rise, the high phase runs from 70 %", () =>
            {
                var trace = new Wave { High = Time.Ns(4_500) }
                    .Start()
                    .Write(0xA0)
                    .Stop()
                    .Asked(Status.Ok, new Request(0x50, Direction.Write, []));
                Same(
                    ((int[])[500, 501]).Select(rise =>
                        CallsTests.Told(
                            trace with
                            {
                                Rises =
                                [
                                    .. trace.Samples.Select(sample => new Ramp(sample.At, sample.At + Time.Ns(rise))),
                                ],
                            }
                        )
                    ),
                    "",
                    "t-high:  at address byte, bit 7"
                );
            }),
            Case("times are read in any unit and letter case", () =>
                Same(
                    (
                        (string[])
                            ["4.7us", "4.7 µs", "4700NS", "0.0047 ms", "4.7", "-1us", "1e3ns", "0.1ps", "99999999s"]
                    ).Select(text => Time.Parse(text)?.Picoseconds),
                    4_700_000,
                    4_700_000,
                    4_700_000,
                    4_700_000,
                    null,
                    null,
                    null,
                    null,
                    null
                )
            ),
        ];

    /// <summary>Edges of one direction take this long, and the others no time.</summary>
    static Trace Sloped(bool rises, Time length)
    {
        var trace = Traffic(new() { Hold = Time.Us(2) }).Lines;
        var samples = trace.Samples;
        bool IsSlow(int i) =>
            i > 0
            && (samples[i].Drives.Scl != samples[i - 1].Drives.Scl ? samples[i].Drives.Scl : samples[i].Drives.Sda)
                == rises;
        return trace with
        {
            Ramps =
            [
                .. samples.Select((sample, i) => new Ramp(sample.At, sample.At + (IsSlow(i) ? length : Time.Zero))),
            ],
        };
    }

    static Wave Traffic(Wave wave) =>
        wave.Start().Write(0xA0).Restart().Write(0xA1).Read(0x5A, acked: false).Stop().Start().Write(0xA0).Stop();
}
