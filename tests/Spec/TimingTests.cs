using static I2cConformance.Tests.CommonWaves;
using static I2cConformance.Tests.SpecChecks;

namespace I2cConformance.Tests;

/// <summary>Each limit holds at its value in UM10204's timing table, and is broken one picosecond past it.</summary>
internal static class TimingTests
{
    /// <summary>A row of the standard's table, in nanoseconds.</summary>
    sealed record Limit(int Standard, int Fast, int FastPlus)
    {
        public Time In(Mode mode) =>
            mode switch
            {
                Mode.Standard => Time.Ns(Standard),
                Mode.Fast => Time.Ns(Fast),
                _ => Time.Ns(FastPlus),
            };
    }

    /// <summary>A least time, and how to make a wave in which that time has a given length.</summary>
    sealed record Minimum(string Rule, Limit Limit, Func<Time, Mode, Wave> WaveWith);

    /// <summary>The most time that a rise or a fall may take.</summary>
    sealed record Slope(string Rule, bool IsRise, Limit Limit);

    static readonly Time Picosecond = new(1);
    static readonly Limit LowTime = new(4_700, 1_300, 500);
    static readonly Limit DataValidTime = new(3_450, 900, 450);

    public static IEnumerable<Test> All() =>
        [
            .. Minimums.SelectMany(row => InEachMode(row.Rule, mode => MinimumIsExact(row, mode))),
            .. InEachMode("t-vd", DataValidTimeIsExact),
            .. Slopes.SelectMany(row => InEachMode(row.Rule, mode => SlopeIsExact(row, mode))),
            Case("t-hd-dat with SMBus's limit", HoldTimeIsExact),
            Case("SDA moving as SCL falls is data, with a legal hold time of zero", ZeroHoldIsLegal),
            Case("an interval within the resolution of its limit is undecidable", ResolutionLeavesDoubt),
            Case("a late bit in a long low phase is legal, which bare lines cannot show", LateBitInLongLow),
            Case("a late bit is undecidable if the low phase may have been lengthened", LateBitInCoarseTrace),
            Case("with a slow rise, the high phase runs from 70 %", SlowRiseShortensHigh),
        ];

    public static IEnumerable<string> CoveredRules =>
        [.. Minimums.Select(row => row.Rule), .. Slopes.Select(row => row.Rule), "t-vd", "t-hd-dat"];

    static Minimum[] Minimums =>
        [
            new("f-scl", new(10_000, 2_500, 1_000), WithPeriod),
            new("t-low", LowTime, (time, _) => new() { Low = time }),
            new("t-high", new(4_000, 600, 260), (time, _) => new() { High = time }),
            new("t-hd-sta", new(4_000, 600, 260), (time, _) => new() { StartHold = time }),
            new("t-su-sta", new(4_700, 600, 260), (time, _) => new() { StartSetup = time }),
            new("t-su-dat", new(250, 100, 50), (time, _) => new() { Hold = PhaseTime - time }),
            new("t-su-sto", new(4_000, 600, 260), (time, _) => new() { StopSetup = time }),
            new("t-buf", new(4_700, 1_300, 500), (time, _) => new() { BusFree = time }),
        ];

    static Slope[] Slopes =>
        [new("t-rise", IsRise: true, new(1_000, 300, 120)), new("t-fall", IsRise: false, new(300, 300, 120))];

    static IEnumerable<Test> InEachMode(string rule, Action<Mode> body) =>
        CaseForEach(PlainModes, mode => $"{rule} in {mode.Name()}", body);

    static void MinimumIsExact(Minimum row, Mode mode)
    {
        var limit = row.Limit.In(mode);
        var keeps = Traffic(row.WaveWith(limit, mode)).Trace;
        var breaks = Traffic(row.WaveWith(limit - Picosecond, mode)).Trace;
        RulePair.KeptAndBroken(Specification.Of(mode), row.Rule, keeps, breaks);
    }

    static void DataValidTimeIsExact(Mode mode)
    {
        // In Fast-mode Plus tVD and tSU;DAT add up to tLOW, so the set-up time is taken out of the way.
        var limits = Limits.Of(mode) with { DataSetup = Picosecond };
        var limit = DataValidTime.In(mode);
        var keeps = Traffic(new() { Low = LowTime.In(mode), Hold = limit }).Trace;
        var breaks = Traffic(new() { Low = LowTime.In(mode), Hold = limit + Picosecond }).Trace;
        RulePair.KeptAndBroken(new(limits, Specification.BuiltInRules), "t-vd", keeps, breaks);
    }

    static void SlopeIsExact(Slope row, Mode mode)
    {
        var limit = row.Limit.In(mode);
        var keeps = Sloped(row.IsRise, limit);
        var breaks = Sloped(row.IsRise, limit + Picosecond);
        RulePair.KeptAndBroken(Specification.Of(mode), row.Rule, keeps, breaks);
    }

    static void HoldTimeIsExact()
    {
        var limit = Time.Ns(300);
        var limits = Limits.Of(Mode.Standard) with { DataHold = limit };
        var keeps = Traffic(new() { Hold = limit }).Trace;
        var breaks = Traffic(new() { Hold = limit - Picosecond }).Trace;
        RulePair.KeptAndBroken(new(limits, Specification.BuiltInRules), "t-hd-dat", keeps, breaks);
    }

    static void ZeroHoldIsLegal()
    {
        var trace = Traffic(new() { Hold = Time.Zero }).Trace;
        HasNoViolations(StandardMode.Check(trace));
        Same(Notation.Transactions(trace), "S 50W A Sr 50R A 5A N P", "S 50W A P");
    }

    static void ResolutionLeavesDoubt()
    {
        static Standing WithLow(Time low)
        {
            var coarse = Traffic(new() { Low = low }).BareLines with { Resolution = Time.Ns(250) };
            return StandingOf(TimingRules.LowTime, coarse);
        }

        Equal(WithLow(Time.Ns(4_250)), Standing.Violated);
        Equal(WithLow(Time.Ns(4_500)), Standing.Undecidable);
        Equal(WithLow(Time.Ns(4_750)), Standing.Undecidable);
        Equal(WithLow(Time.Ns(5_000)), Standing.Held);
    }

    static void LateBitInLongLow()
    {
        var wave = new Wave { Hold = Time.Us(5) };
        wave.Start().Bits(0xAA);
        Equal(StandingOf(TimingRules.DataValid, wave.Trace), Standing.NotExercised);
        Equal(StandingOf(TimingRules.DataValid, wave.BareLines), Standing.Undecidable);
    }

    static void LateBitInCoarseTrace()
    {
        static Standing WithLow(Time low)
        {
            var wave = new Wave { Low = low, Hold = Time.Us(4) };
            var coarse = wave.Start().Bits(0xAA).BareLines with { Resolution = Time.Ns(100) };
            return StandingOf(TimingRules.DataValid, coarse);
        }

        Equal(WithLow(Time.Ns(4_600)), Standing.Violated);
        Equal(WithLow(Time.Ns(4_700)), Standing.Undecidable);
    }

    static void SlowRiseShortensHigh()
    {
        static Trace WithRise(Time rise)
        {
            var wave = new Wave { High = Time.Ns(4_500) };
            var trace = wave.Start().Write(0xA0).Stop().AsCall(Status.Ok, Probe);
            var rises = trace.Samples.Select(sample => new Ramp(sample.At, sample.At + rise));
            return trace with { Rises = [.. rises] };
        }

        Equal(MasterFaults(WithRise(Time.Ns(500))), NoFindings);
        Equal(MasterFaults(WithRise(Time.Ns(501))), "t-high:  at address byte, bit 7");
    }

    static Standing StandingOf(Rule rule, Trace trace) => StandardMode.Check(trace).TallyOf(rule.Id).Standing;

    /// <summary>The low phase is the shortest that is legal, and the high phase takes the rest.</summary>
    static Wave WithPeriod(Time period, Mode mode) =>
        new() { Low = LowTime.In(mode), High = period - LowTime.In(mode) };

    /// <summary>Edges of one direction take this long, and the others no time.</summary>
    static Trace Sloped(bool rises, Time length)
    {
        var trace = Traffic(new() { Hold = Time.Us(2) }).BareLines;
        List<Ramp> ramps = [Ramp.Instant(trace.Samples[0].At)];
        foreach (var (before, after) in trace.Samples.Zip(trace.Samples.Skip(1)))
        {
            var moved = after.Drives.Scl != before.Drives.Scl ? Line.Scl : Line.Sda;
            var isSlow = after.Drives.IsHigh(moved) == rises;
            ramps.Add(isSlow ? new Ramp(after.At, after.At + length) : Ramp.Instant(after.At));
        }
        return trace with { Ramps = [.. ramps] };
    }

    /// <summary>Two transactions, which between them have every interval of the table.</summary>
    static Wave Traffic(Wave wave) =>
        wave.Start().Write(0xA0).Restart().Write(0xA1).Read(0x5A, acked: false).Stop().Start().Write(0xA0).Stop();
}
