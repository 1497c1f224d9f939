namespace I2cConformance.Tests;

internal static class PluggedSlavesTests
{
    static readonly Behaviour Inverting = new("inverter", () => new InverterModel(0x2A));
    static readonly TestOptions Few = new() { Cases = 1_200 };

    static readonly (string Define, string? Finding, string Words)[] Polling =
    [
        ("SOUND", null, ""),
        ("ABORTS", "no-crash: transfer; write 0x50 data 00 00 00 00", "called abort() in message at polling_slave.c:"),
        ("SPINS", "terminates: transfer; write 0x50 data 00 00 00", "stopped making pin, delay or clock calls"),
        ("HOLDS_SCL", "terminates: transfer; write 0x50 data 00 00", "still held SCL low after 10 s"),
        ("SLOW", "t-vd: transfer; write 0x50 data 00", "at most 3.45 µs is allowed"),
    ];

    public static IEnumerable<Test> All() =>
        [.. Polling.Select(slave => Case($"a polling slave in C, {slave.Define}", () =>
                {
                    using var scratch = new Scratch();
                    var report = Conformance.Test(
                        TargetLoader.Load(
                            InC(
                                scratch,
                                "tests/Fixtures/polling_slave.c",
                                "role = 'slave'\naddress = 0x50\nbehaviour = 'registers'",
                                slave.Define
                            )
                        ),
                        new() { Cases = 600 }
                    );
                    Same(Findings(report), slave.Finding is null ? [] : [slave.Finding]);
                    Contains(string.Concat(report.Findings.Select(finding => finding.Violation.Message)), slave.Words);
                })), Case("the C example on bare pins has no filter, which shows in Fast mode", () => Same(Findings(Conformance.Test(TargetLoader.Load(Scratch.InRepository("examples/c-slave/pins.toml"), Mode.Fast), Few)), "spike-filter: transfer; write 0x50; spike 1ns on scl-low in address bit 7")), Case("the C EEPROM held to a larger page is caught", () =>
            {
                using var scratch = new Scratch();
                var report = Conformance.Test(
                    TargetLoader.Load(
                        InC(scratch, "examples/c-slave/eeprom.c", "role = 'slave'\nbehaviour = 'M24C02'")
                    ),
                    Few
                );

                // The ninth byte wraps round onto the first.
                Contains(
                    Findings(report).Single(),
                    "matches-model: transfer; write 0x50 data 00 01 00 00 00 00 00 00 00 00; transfer after 2.9",
                    "write 0x50 data 00; read 0x50 length 1"
                );
            }), Case("code of the other role is named as such", () =>
            {
                using var scratch = new Scratch();
                Contains(
                    Refusal(() => Conformance.Test(TargetLoader.Load(InC(scratch, "examples/c-slave/pins.c", "")))),
                    "the code has the functions of a slave. Set role = \"slave\"."
                );
            }), Case("a byte-level slave in C# passes its user's model from a target file, and its delay is a stretch", () =>
            {
                using var scratch = new Scratch();
                var assembly = typeof(Inverter).Assembly.Location;
                var report = Conformance.Test(
                    TargetLoader.Load(
                        scratch.Write(
                            "t.toml",
                            $"role = 'slave'\naddress = 0x2A\n[dotnet]\nassembly = '{assembly}'\ntype = 'Inverter'\n[model]\nassembly = '{assembly}'\ntype = 'InverterModel'"
                        )
                    ),
                    Few
                );
                Same(Findings(report));
                Holds(report.Coverage is { Stretches: > 0, BytesChecked: > 0 });
            }), Case("one that loses a bit departs from that model", () => Same(Findings(Conformance.Test(Slaves.Of<SevenBitInverter>(Inverting), Few)), "matches-model: transfer; write 0x2A data 80; read 0x2A length 1")), Case("but keeps the protocol", () => Same(Findings(Conformance.Test(Slaves.InProcess("s", pins => new SevenBitInverter(pins), Behaviour.Opaque(0x2A)), Few)))), Case("an exception is a crash", () => Same(Findings(Conformance.Test(Slaves.InProcess("s", pins => new ThrowingInverter(pins), Inverting), Few)), "no-crash: transfer; write 0x2A data F0")), Case("a byte event that never returns is a hang", () => Same(Findings(Conformance.Test(Slaves.InProcess("s", pins => new StuckInverter(pins), Inverting), Few)), "terminates: transfer; write 0x2A data 03")), Case("an edge slave with no hold time fails only on slow falls, which it can disclaim", () =>
            {
                Same(
                    Findings(Conformance.Test(Slaves.Of<HastyEdgeSlave>(Behaviour.Opaque(0x2A)), Few)),
                    "t-hd-dat: pace slow-fall 1ns; transfer; write 0x2A"
                );
                Same(
                    Findings(
                        Conformance.Test(
                            Slaves.InProcess(
                                "s",
                                pins => new HastyEdgeSlave(pins),
                                Behaviour.Opaque(0x2A),
                                new() { Supports = new() { SlowFall = false } }
                            ),
                            Few
                        )
                    )
                );
            }), Case("a slave that never answers does not pass, even as opaque", () => Same(Findings(Conformance.Test(Slaves.Of<DeafPollingSlave>(Behaviour.Opaque(0x2A)), new() { Cases = 300 })), "address-match: transfer; write 0x2A")), Case("a model that throws is the user's mistake, and no finding", () => Contains(Refusal(() => Conformance.Test(Slaves.InProcess("s", pins => new Inverter(pins), new("mine", () => new ThrowingModel())))), "The model mine threw NotSupportedException in ThrowingModel.OnStop: No STOP."))];

    static string InC(Scratch scratch, string source, string top, string define = "NONE") =>
        scratch.Write("t.toml", $"{top}\n[c]\nsources = ['{Scratch.InRepository(source)}']\ndefines = ['{define}']");
}
