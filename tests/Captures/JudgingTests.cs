using System.Text.Json.Nodes;
using FsCheck;
using FsCheck.Fluent;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

/// <summary>How the rules are applied to a capture: its resolution, its mode, its spikes and its excerpts.</summary>
internal static class JudgingTests
{
    public static IEnumerable<Test> All() =>
        [
            ForAll(
                "a bus at the very limits has no finding, at any sample rate from two a clock",
                BusesAtLimits(),
                HasNoFinding,
                count: 400
            ),
            ForAll(
                "counting repeats gives the tallies of judging each clock",
                Gen.Elements(3_000, 4_500, 4_700, 5_000, 5_500).ArrayOf(3 * 36),
                TalliesMatchDirectCheck,
                count: 60
            ),
            Case("an interval within a sample of its limit is undecidable, and a finer capture decides it", NearLimit),
            Case("a VCD's tick is not taken for its sample period", TickIsNotSamplePeriod),
            TimingIsOff("no timescale", trace => Utf8(Vcd(trace, top: "", picosecondsInTick: 100_000))),
            TimingIsOff("timescale is 1 s", trace =>
                Utf8(Vcd(trace, top: "$timescale 1s $end", picosecondsInTick: 100_000))
            ),
            TimingIsOff("no sample rate", trace => Session(trace, Time.Ns(100), rate: "")),
            TimingIsOff("1 Hz, cannot be right", trace => Session(trace, Time.Ns(100), rate: "samplerate=1 Hz")),
            Case("bare lines leave the rules about drives undecidable", BareLines),
            Case("a capture may begin and end in mid-transfer", BeginsAndEndsInTransfer),
            Case("the decoder is in step again at the START after a fault", InStepAfterFault),
            InfersMode(periodNs: 10_000, "standard"),
            InfersMode(periodNs: 9_000, "fast"),
            InfersMode(periodNs: 2_500, "fast"),
            InfersMode(periodNs: 2_000, "fast-plus"),
            Case("a given mode overrides the clock's", GivenMode),
            Case("a fast message late in a long capture sets the mode", LateFastMessage),
            ShortPulse(widthNs: 49, "fast", spikes: 1, exitCode: 0),
            ShortPulse(widthNs: 50, "fast", spikes: 0, exitCode: 1),
            ShortPulse(widthNs: 49, "standard", spikes: 0, exitCode: 1),
            Case("a supply that comes up makes no error", SupplyComesUp),
            AnalogEdges(riseNs: 900, fallNs: 200, brokenRules: ""),
            AnalogEdges(riseNs: 1_200, fallNs: 200, brokenRules: "t-rise"),
            AnalogEdges(riseNs: 900, fallNs: 400, brokenRules: "t-fall"),
            Case("the first and the worst instance are cut out, drawn, and show the fault again", Excerpts),
        ];

    /// <summary>Adds a transaction of only an address to the wave.</summary>
    static Trace AddressOnly(Wave wave) => wave.Start().Write(0xA0).Stop().Trace;

    static Gen<BusAtLimits> BusesAtLimits() =>
        from mode in Gen.Elements(PlainModes)
        from samplePeriod in Gen.Choose(10, (int)Limits.Of(mode).Period.Nanoseconds / 2)
        from hold in Gen.Elements(0, 10, 300)
        from data in Gen.Choose(0, 255).ArrayOf(3)
        from high in Gen.Elements(Limits.Of(mode).High, Limits.Of(mode).Period - Limits.Of(mode).Low)
        select new BusAtLimits(mode, Time.Ns(samplePeriod), Time.Ns(hold), high, [.. data]);

    static void HasNoFinding(BusAtLimits bus)
    {
        var limits = Limits.Of(bus.Mode);
        var wave = new Wave
        {
            Low = limits.Period - bus.High,
            High = bus.High,
            Hold = bus.Hold,
            StartHold = limits.StartHold,
            StartSetup = limits.StartSetup,
            StopSetup = limits.StopSetup,
            BusFree = limits.BusFree,
        };
        wave.Start().Write(0xA0).Write(bus.Data[0]).Restart().Write(0xA1).Read(bus.Data[1], acked: false).Stop();
        wave.Start().Write(0x42).Write(bus.Data[2]).Stop();
        Same(CheckOutput.Of(Session(wave.Trace, bus.SamplePeriod), "--mode", bus.Mode.Name()).Findings);
    }

    /// <summary>Each three of the times, in nanoseconds, set one clock's low phase, high phase and data hold.</summary>
    static void TalliesMatchDirectCheck(int[] times)
    {
        var wave = new Wave().Start();
        foreach (var (index, clock) in times.Chunk(3).Index())
        {
            wave.Low = Time.Ns(clock[0]);
            wave.High = Time.Ns(clock[1]);
            wave.Hold = Time.Min(Time.Ns(clock[2] - 1_000), wave.Low - Time.Ns(200));
            wave.Clock(master: index % 2 == 0 && index % 9 != 8);
        }
        var trace = wave.Stop().BareLines;

        var specification = Specification.Of(Mode.Standard);
        var direct = specification.Rules.Zip(specification.Check(trace).Tallies, (rule, tally) =>
            (rule.Id, Tally: tally)
        );
        var rules = CheckOutput.Of(Vcd(trace), "--mode", "standard").Capture["rules"]!.AsArray();
        var reported = rules.Select(rule => (Id: (string)rule!["rule"]!, Tally: TallyOf(rule)));
        Same(reported.Where(rule => rule.Tally != default), direct.Where(rule => rule.Tally != default));
    }

    static Tally TallyOf(JsonNode rule) =>
        new((long)rule["held"]!, (long)rule["violated"]!, (long)rule["undecidable"]!);

    static void NearLimit()
    {
        var trace = AddressOnly(new Wave { Low = Time.Us(4), High = Time.Us(7) });
        var coarse = CheckOutput.Of(Session(trace, Time.Us(1)));
        Equal(coarse.Code, 0);
        Equal((string?)coarse.Rule("t-low")["why"], "undecidable at 1 MHz; sample at 2 MHz or more");
        Same(CheckOutput.Of(Session(trace, Time.Ns(500))).Findings, "t-low 10");
    }

    static void TickIsNotSamplePeriod()
    {
        const string SampledAt1MHz = "$comment Acquisition with 2/8 channels at 1 MHz $end $timescale 1ns $end";
        var wave = new Wave
        {
            Low = Time.Us(4),
            High = Time.Us(7),
            Hold = Time.Us(1),
        };
        var trace = AddressOnly(wave);
        Equal(CheckOutput.Of(Vcd(trace, top: SampledAt1MHz)).Standing("t-low"), "undecidable");
        Equal(CheckOutput.Of(Vcd(trace)).Standing("t-low"), "violated");
    }

    static Test TimingIsOff(string reason, Func<Trace, byte[]> fileOf) =>
        Case($"timing is off until a rate is given: {reason}", () =>
        {
            var file = fileOf(AddressOnly(new Wave { Low = Time.Us(4) }));
            var judged = CheckOutput.Of(file);
            Equal(judged.Code, 0);
            Equal(judged.Standing("t-low"), "not-exercised");
            Equal(judged.Standing("sda-stable"), "held");
            Contains(judged.Notes, reason);
            Same(CheckOutput.Of(file, "--sample-rate", "10MHz").Findings, "t-low 10");
        });

    static void BareLines()
    {
        var judged = CheckOutput.Of(Vcd(Layouts.Trace));
        Equal(judged.Standing("wired-and"), "undecidable");
        Equal(judged.Standing("stretch-honored"), "undecidable");
        Equal(judged.Standing("open-drain"), "undecidable");
    }

    static void BeginsAndEndsInTransfer()
    {
        var wave = new Wave().Scl(high: false).Bits(0x15, count: 5).Stop();
        wave.Start().Write(0xA0).Stop();
        wave.Start().Write(0xA2).Bits(0b10, count: 2);
        var file = Session(wave.Trace, Time.Us(1));
        Same(CheckOutput.Decoded(file), "S 50W A P", "S 51W A b10");
        Equal(CheckOutput.Of(file).Code, 0);
    }

    static void InStepAfterFault()
    {
        var wave = new Wave().Start().Write(0xA0).Bits(0b101, count: 3).Stop();
        wave.Start().Write(0xA2).Write(0x07).Stop();
        var file = Utf8(Vcd(wave.Trace));
        Same(CheckOutput.Decoded(file), "S 50W A b101 P", "S 51W A 07 A P");
        Same(CheckOutput.Of(file).Findings, "sda-stable 1");
    }

    static Test InfersMode(int periodNs, string mode) => Case($"a period of {periodNs} ns is {mode} mode", () =>
        {
            var wave = new Wave { Low = Time.Ns(periodNs * 55 / 100), High = Time.Ns(periodNs * 45 / 100) };
            var judged = CheckOutput.Of(Vcd(AddressOnly(wave)));
            Equal((string?)judged.Capture["mode"], mode);
        });

    static void GivenMode()
    {
        var trace = AddressOnly(new Wave { Low = Time.Us(5), High = Time.Us(4) });
        Same(CheckOutput.Of(Vcd(trace), "--mode", "standard").Findings, "f-scl 8");
    }

    static void LateFastMessage()
    {
        var wave = new Wave();
        for (var count = 0; count < 400; count++)
            AddressOnly(wave);
        wave.Low = Time.Us(2);
        wave.High = Time.Us(1);
        var judged = CheckOutput.Of(Vcd(AddressOnly(wave)));
        Equal(judged.Code, 0);
        Equal((string?)judged.Capture["mode"], "fast");
    }

    static Test ShortPulse(int widthNs, string mode, int spikes, int exitCode) =>
        Case($"a pulse of {widthNs} ns in {mode} mode", () =>
        {
            var wave = new Wave().Start().Bits(0xA, count: 4).Wait(Time.Us(2));
            wave.Scl(high: true).Wait(Time.Ns(widthNs)).Scl(high: false);
            wave.Bits(0, count: 4).Clock(slave: false).Stop();
            var judged = CheckOutput.Of(Vcd(wave.Trace), "--mode", mode);
            Equal((int)judged.Capture["spikes"]!, spikes);
            Equal(judged.Code, exitCode);
        });

    /// <summary>
    /// A START and a STOP with nothing between are a warning as the lines rise, and an error otherwise.
    /// </summary>
    static void SupplyComesUp()
    {
        var poweringUp = new Wave().Scl(high: false).Sda(high: false).Wait(Time.Ms(2));
        poweringUp.Scl(high: true).Wait(Time.Us(3)).Sda(high: true).Wait(Time.Us(2));
        poweringUp.Sda(high: false).Wait(Time.Us(2)).Sda(high: true).Wait(Time.Ms(2));
        Same(CheckOutput.Of(Session(AddressOnly(poweringUp), Time.Us(1))).Findings, "warning void-message 1");

        var powered = new Wave().Sda(high: false).Wait(Time.Us(10)).Sda(high: true).Wait(Time.Us(10));
        Same(CheckOutput.Of(Session(AddressOnly(powered), Time.Us(1))).Findings, "void-message 1");
    }

    static Test AnalogEdges(int riseNs, int fallNs, string brokenRules) =>
        Case($"analog edges of {riseNs} and {fallNs} ns", () =>
        {
            var file = AnalogSession(supply: 1.8, Time.Ns(riseNs), Time.Ns(fallNs));
            var judged = CheckOutput.Of(file);
            Equal(string.Join(' ', judged.Findings.Select(finding => finding.Split(' ')[0])), brokenRules);
            Equal(Math.Round(judged.Timing("t-rise", "most") / 10), riseNs / 10);
            Equal(Math.Round((double)judged.Capture["supply_v"]!["scl"]!, 2), 1.8);

            // With half the supply, the thresholds are half as far apart.
            var withHalfSupply = CheckOutput.Of(file, "--supply", "0.9V");
            Equal(Math.Round(withHalfSupply.Timing("t-rise", "most") / 10), riseNs / 20);
        });

    static byte[] AnalogSession(double supply, Time rise, Time fall)
    {
        var trace = AddressOnly(new Wave { Hold = Time.Us(2) });
        var period = Time.Ns(20);
        return Zip(
            ("metadata", Utf8("samplerate=50 MHz\nanalog1=SCL\nanalog2=SDA\n")),
            ("analog-1-1-1", Floats(Volts(trace, Line.Scl, period, supply, rise, fall))),
            ("analog-1-2-1", Floats(Volts(trace, Line.Sda, period, supply, rise, fall)))
        );
    }

    static void Excerpts()
    {
        using var scratch = new Scratch();
        var capture = scratch.Write("a.vcd", Vcd(TransfersWithOneLowPhaseOf(10, 4, 10, 2, 3)));
        var ran = Scratch.Command("check", capture, "--out", scratch["out"], "--json", scratch["a.json"]);
        Equal(ran.Code, 1);
        Contains(
            ran.Output,
            "error: t-low (UM10204 6.1), 3 times",
            "transfer 2, data byte 1, bit 4, at 0.000850000 s",
            "transfer 4, data byte 1, bit 4",
            "^ 2 µs",
            "t-low          2 µs      10 µs   ≥ 4.7 µs    -2.7 µs  violated"
        );

        var first = JsonNode.Parse(File.ReadAllText(scratch["a.json"]))!["findings"]![0]!;
        var worst = first["worst"]!;
        Equal((double)first["time_ns"]!, 850_000);
        Equal((double)worst["measured_ns"]!, 2_000);
        string[] excerpts = [(string)first["vcd"]!, (string)worst["vcd"]!];
        foreach (var excerpt in excerpts)
        {
            Same(CheckOutput.OfFiles(excerpt, "--mode", "standard").Findings, "t-low 1");
            Same(CheckOutput.Decoded(excerpt), "S 50W A b0011");
        }
    }

    /// <summary>
    /// A transfer for each time, in which the fourth clock of the first data byte is low for that long.
    /// </summary>
    static Trace TransfersWithOneLowPhaseOf(params int[] microseconds)
    {
        var wave = new Wave();
        foreach (var low in microseconds)
        {
            wave.Start().Write(0xA0).Bits(0b001, count: 3);
            wave.Low = Time.Us(low);
            wave.Clock();
            wave.Low = Time.Us(10);
            wave.Bits(0, count: 4).Clock(slave: false).Write(0x33).Stop();
        }
        return wave.Trace;
    }

    /// <summary>A bus whose times are all at a mode's limits, and the period at which it is sampled.</summary>
    sealed record BusAtLimits(Mode Mode, Time SamplePeriod, Time Hold, Time High, ValueList<int> Data);
}
