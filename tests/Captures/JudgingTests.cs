using System.Text.Json.Nodes;
using FsCheck.Fluent;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

internal static class JudgingTests
{
    public static IEnumerable<Test> All() =>
        [
            ForAll(
                "a bus at the very limits has no finding, at any sample rate from two a clock",
                from mode in Gen.Elements(PlainModes)
                from period in Gen.Choose(10, (int)Limits.Of(mode).Period.Nanoseconds / 2)
                from hold in Gen.Elements(0, 10, 300)
                from data in Gen.Choose(0, 255).ArrayOf(3)
                from high in Gen.Elements(Limits.Of(mode).High, Limits.Of(mode).Period - Limits.Of(mode).Low)
                select (mode, period, hold, data, high),
                test =>
                {
                    var limits = Limits.Of(test.mode);
                    var wave = new Wave
                    {
                        Low = limits.Period - test.high,
                        High = test.high,
                        Hold = Time.Ns(test.hold),
                        StartHold = limits.StartHold,
                        StartSetup = limits.StartSetup,
                        StopSetup = limits.StopSetup,
                        BusFree = limits.BusFree,
                    };
                    wave.Start()
                        .Write(0xA0)
                        .Write(test.data[0])
                        .Restart()
                        .Write(0xA1)
                        .Read(test.data[1], acked: false)
                        .Stop()
                        .Start()
                        .Write(0x42)
                        .Write(test.data[2])
                        .Stop();
                    Same(Judged.Of(Session(wave.Trace, Time.Ns(test.period)), "--mode", test.mode.Name()).Findings);
                },
                count: 400
            ),
            ForAll(
                "counting repeats gives the tallies of judging each clock",
                Gen.Elements(3_000, 4_500, 4_700, 5_000, 5_500).ArrayOf(3 * 36),
                times =>
                {
                    var wave = new Wave().Start();
                    foreach (var (index, clock) in times.Chunk(3).Index())
                    {
                        (wave.Low, wave.High, wave.Hold) = (
                            Time.Ns(clock[0]),
                            Time.Ns(clock[1]),
                            Time.Min(Time.Ns(clock[2] - 1_000), Time.Ns(clock[0] - 200))
                        );
                        wave.Clock(master: index % 2 == 0 && index % 9 != 8);
                    }
                    var (trace, specification) = (wave.Stop().Lines, Specification.Of(Mode.Standard));
                    var judged = Judged.Of(Vcd(trace), "--mode", "standard");
                    Same(
                        judged.Capture["rules"]!
                            .AsArray()
                            .Select(json =>
                                (
                                    (string)json!["rule"]!,
                                    new Tally((long)json["held"]!, (long)json["violated"]!, (long)json["undecidable"]!)
                                )
                            )
                            .Where(pair => pair.Item2 != default),
                        specification
                            .Rules.Select(rule => rule.Id)
                            .Zip(specification.Check(trace).Tallies)
                            .Where(pair => pair.Second != default)
                    );
                },
                count: 60
            ),
            Case("an interval within a sample of its limit is undecidable, and a finer capture decides it", () =>
            {
                var trace = Byte(new() { Low = Time.Us(4), High = Time.Us(7) });
                var coarse = Judged.Of(Session(trace, Time.Us(1)));
                Equal(
                    (coarse.Code, (string?)coarse.Rule("t-low")["why"]),
                    (0, "undecidable at 1 MHz; sample at 2 MHz or more")
                );
                Same(Judged.Of(Session(trace, Time.Ns(500))).Findings, "t-low 10");
            }),
            Case("a VCD's tick is not taken for its sample period", () =>
            {
                var trace = Byte(
                    new()
                    {
                        Low = Time.Us(4),
                        High = Time.Us(7),
                        Hold = Time.Us(1),
                    }
                );
                Equal(
                    Judged
                        .Of(Vcd(trace, top: "$comment Acquisition with 2/8 channels at 1 MHz $end $timescale 1ns $end"))
                        .Standing("t-low"),
                    "undecidable"
                );
                Equal(Judged.Of(Vcd(trace)).Standing("t-low"), "violated");
            }),
            .. new Dictionary<string, Func<Trace, byte[]>>
            {
                ["no timescale"] = trace => Utf8(Vcd(trace, top: "", picosecondsInTick: 100_000)),
                ["timescale is 1 s"] = trace => Utf8(Vcd(trace, top: "$timescale 1s $end", picosecondsInTick: 100_000)),
                ["no sample rate"] = trace => Session(trace, Time.Ns(100), rate: ""),
                ["1 Hz, cannot be right"] = trace => Session(trace, Time.Ns(100), rate: "samplerate=1 Hz"),
            }.Select(file => Case($"timing is off until a rate is given: {file.Key}", () =>
                {
                    var content = file.Value(Byte(new() { Low = Time.Us(4) }));
                    var judged = Judged.Of(content);
                    Equal(
                        (judged.Code, judged.Standing("t-low"), judged.Standing("sda-stable")),
                        (0, "not-exercised", "held")
                    );
                    Contains(judged.Notes, file.Key);
                    Same(Judged.Of(content, "--sample-rate", "10MHz").Findings, "t-low 10");
                })),
            Case("bare lines leave the rules about drives undecidable", () =>
            {
                var judged = Judged.Of(Vcd(Layouts.Trace));
                Same(
                    ((string[])["wired-and", "stretch-honored", "open-drain"]).Select(judged.Standing),
                    "undecidable",
                    "undecidable",
                    "undecidable"
                );
            }),
            Case("a capture may begin and end in mid-transfer", () =>
            {
                var file = Session(
                    new Wave()
                        .Scl(false)
                        .Bits(0x15, 5)
                        .Stop()
                        .Start()
                        .Write(0xA0)
                        .Stop()
                        .Start()
                        .Write(0xA2)
                        .Bits(2, 2)
                        .Trace,
                    Time.Us(1)
                );
                Same(Judged.Decoded(file), "S 50W A P", "S 51W A b10");
                Equal(Judged.Of(file).Code, 0);
            }),
            Case("the decoder is in step again at the START after a fault", () =>
            {
                var file = Utf8(
                    Vcd(new Wave().Start().Write(0xA0).Bits(5, 3).Stop().Start().Write(0xA2).Write(7).Stop().Trace)
                );
                Same(Judged.Decoded(file), "S 50W A b101 P", "S 51W A 07 A P");
                Same(Judged.Of(file).Findings, "sda-stable 1");
            }),
            .. new (int Period, string Mode)[]
            {
                (10_000, "standard"),
                (9_000, "fast"),
                (2_500, "fast"),
                (2_000, "fast-plus"),
            }.Select(speed =>
                Case($"a period of {speed.Period} ns is {speed.Mode} mode", () =>
                    Equal(
                        (string?)
                            Judged
                                .Of(
                                    Vcd(
                                        Byte(
                                            new()
                                            {
                                                Low = Time.Ns(speed.Period * 55 / 100),
                                                High = Time.Ns(speed.Period * 45 / 100),
                                            }
                                        )
                                    )
                                )
                                .Capture["mode"],
                        speed.Mode
                    )
                )
            ),
            Case("a given mode overrides the clock's", () =>
                Same(
                    Judged.Of(Vcd(Byte(new() { Low = Time.Us(5), High = Time.Us(4) })), "--mode", "standard").Findings,
                    "f-scl 8"
                )
            ),
            Case("a fast message late in a long capture sets the mode", () =>
            {
                var wave = new Wave();
                for (var i = 0; i < 400; i++)
                    Byte(wave);
                (wave.Low, wave.High) = (Time.Us(2), Time.Us(1));
                var judged = Judged.Of(Vcd(Byte(wave)));
                Equal((judged.Code, (string?)judged.Capture["mode"]), (0, "fast"));
            }),
            .. new (int Width, string Mode, int Spikes, int Code)[]
            {
                (49, "fast", 1, 0),
                (50, "fast", 0, 1),
                (49, "standard", 0, 1),
            }.Select(spike => Case($"a pulse of {spike.Width} ns in {spike.Mode} mode", () =>
                {
                    var wave = new Wave()
                        .Start()
                        .Bits(0xA, 4)
                        .Wait(Time.Us(2))
                        .Scl(true)
                        .Wait(Time.Ns(spike.Width))
                        .Scl(false)
                        .Bits(0, 4)
                        .Clock(slave: false)
                        .Stop();
                    var judged = Judged.Of(Vcd(wave.Trace), "--mode", spike.Mode);
                    Equal(((int)judged.Capture["spikes"]!, judged.Code), (spike.Spikes, spike.Code));
                })),
            Case("a supply that comes up makes no error", () =>
            {
                var wave = new Wave()
                    .Scl(false)
                    .Sda(false)
                    .Wait(Time.Ms(2))
                    .Scl(true)
                    .Wait(Time.Us(3))
                    .Sda(true)
                    .Wait(Time.Us(2))
                    .Sda(false)
                    .Wait(Time.Us(2))
                    .Sda(true)
                    .Wait(Time.Ms(2));
                var judged = Judged.Of(Session(Byte(wave), Time.Us(1)));
                Same(judged.Findings, "warning void-message 1");
                Same(
                    Judged
                        .Of(
                            Session(
                                Byte(new Wave().Sda(false).Wait(Time.Us(10)).Sda(true).Wait(Time.Us(10))),
                                Time.Us(1)
                            )
                        )
                        .Findings,
                    "void-message 1"
                );
            }),
            .. new (int Rise, int Fall, string Broken)[]
            {
                (900, 200, ""),
                (1_200, 200, "t-rise"),
                (900, 400, "t-fall"),
            }.Select(edges => Case($"analog edges of {edges.Rise} and {edges.Fall} ns", () =>
                {
                    var (trace, period) = (Byte(new() { Hold = Time.Us(2) }), Time.Ns(20));
                    float[] Of(Line line) => Volts(trace, line, period, 1.8, Time.Ns(edges.Rise), Time.Ns(edges.Fall));
                    var file = Zip(
                        ("metadata", Utf8("samplerate=50 MHz\nanalog1=SCL\nanalog2=SDA\n")),
                        ("analog-1-1-1", Floats(Of(Line.Scl))),
                        ("analog-1-2-1", Floats(Of(Line.Sda)))
                    );
                    var judged = Judged.Of(file);
                    Equal(string.Join(' ', judged.Findings.Select(finding => finding.Split(' ')[0])), edges.Broken);
                    Equal(
                        (
                            Math.Round(judged.Timing("t-rise", "most") / 10),
                            Math.Round((double)judged.Capture["supply_v"]!["scl"]!, 2)
                        ),
                        (edges.Rise / 10, 1.8)
                    );
                    Equal(
                        Math.Round(Judged.Of(file, "--supply", "0.9V").Timing("t-rise", "most") / 10),
                        edges.Rise / 20
                    );
                })),
            Case("the first and the worst instance are cut out, drawn, and show the fault again", () =>
            {
                var wave = new Wave();
                foreach (var low in (int[])[10, 4, 10, 2, 3])
                {
                    wave.Start().Write(0xA0).Bits(1, 3).Low = Time.Us(low);
                    wave.Clock().Low = Time.Us(10);
                    wave.Bits(0, 4).Clock(slave: false).Write(0x33).Stop();
                }
                using var scratch = new Scratch();
                var ran = Scratch.Command(
                    "check",
                    scratch.Write("a.vcd", Vcd(wave.Trace)),
                    "--out",
                    scratch["out"],
                    "--json",
                    scratch["a.json"]
                );
                Equal(ran.Code, 1);
                Contains(
                    ran.Output,
                    "error: t-low (UM10204 6.1), 3 times",
                    "transfer 2, data byte 1, bit 4, at 0.000850000 s",
                    "transfer 4, data byte 1, bit 4",
                    "^ 2 µs",
                    "t-low          2 µs      10 µs   ≥ 4.7 µs    -2.7 µs  violated"
                );
                var finding = JsonNode.Parse(File.ReadAllText(scratch["a.json"]))!["findings"]![0]!;
                Equal(((double)finding["time_ns"]!, (double)finding["worst"]!["measured_ns"]!), (850_000, 2_000));
                foreach (var path in (string[])[(string)finding["vcd"]!, (string)finding["worst"]!["vcd"]!])
                {
                    Same(Judged.OfFiles(path, "--mode", "standard").Findings, "t-low 1");
                    Same(Judged.Decoded(path), "S 50W A b0011");
                }
            }),
        ];

    static Trace Byte(Wave wave) => wave.Start().Write(0xA0).Stop().Trace;
}
