namespace I2cConformance.Tests;

internal static class FirmwareTests
{
    const string Conventional = "convention = 'i2c6502'\n";

    static readonly string Source = File.ReadAllText(Scratch.InRepository("examples/c64/i2c.asm"));
    static readonly TestOptions Few = new() { Cases = 800 };

    static readonly (string Table, string Message)[] Mistakes =
    [
        (Conventional, ":1: [6502] needs either binary"),
        ("binary = 'a.bin'\nregister_read = { at = 0 }", ":2: a file that is not a .prg needs its address"),
        ("binary = 'a.bin'\nload = 0xFFFF\n" + Conventional, ":2: 3 bytes at 0xFFFF do not fit"),
        ("binary = 'a.bin'\nload = 0\nregister_read = { at = 0 }", ":1: [6502] needs 'port'"),
        ("binary = 'a.bin'\nport = { scl = 2 }\n" + Conventional, ":3: the two lines need bits of their own"),
        (
            "binary = 'a.bin'\n" + Conventional + "register_read = [{ at = 0, a = 'adress' }]",
            ":4: 'a' must be \"address\" or"
        ),
        ("binary = 'a.bin'\n" + Conventional + "start = { at = 0 }", "or else start, write, read and stop"),
        ("source = 'a.bin'\n" + Conventional, ":2: 64tass cannot assemble it:"),
    ];

    public static IEnumerable<Test> All() => [.. Mistakes.Select(mistake => Case($"refuses: {mistake.Message}", () =>
                {
                    using var scratch = new Scratch();
                    scratch.Write("a.bin", "a b");
                    Contains(
                        Refusal(() => TargetLoader.Load(scratch.Write("t.toml", $"[6502]\n{mistake.Table}"))),
                        mistake.Message
                    );
                })), Case("the library sets and reads a DS3231's time, and leaves the RS-232 bits alone", () =>
            {
                var firmware = FirmwareTable.Read(
                    TomlTable.Parse("source = 'i2c.asm'\n" + Conventional, "t"),
                    new(Scratch.InRepository("examples/c64"))
                );
                Pins? port = null;
                var bus = new SimulatedBus(pins => FirmwareMasters.Driver(firmware).Create(port = pins));
                var clock = bus.Attach(new Ds3231());
                Equal(
                    (
                        bus.Transfer(
                            new MessageBuffer(0x68, Direction.Write, [0x00, 0x58, 0x59, 0x23, 0x05, 0x31, 0x12, 0x26])
                        ),
                        port!.PortChange
                    ),
                    (Status.Ok, "")
                );
                Equal(clock.DateTime, new(2026, 12, 31, 23, 59, 58));
                bus.Wait(Time.Seconds(5));
                var time = new byte[7];
                Equal(
                    (
                        bus.Transfer(new(0x68, Direction.Write, [0x00]), new(0x68, Direction.Read, time)),
                        port.PortChange
                    ),
                    (Status.Ok, "")
                );
                Equal(Words.Hex(time), "03 00 00 06 01 01 27");
                Same(bus.Check().Violations.Select(group => group.First.Message));
            }), Case("a .prg and a bare binary need only the convention", () =>
            {
                using var scratch = new Scratch();
                scratch.Run("64tass", "-o", "a.prg", Scratch.InRepository("examples/c64/i2c.asm"));
                scratch.WriteBytes("a.bin", File.ReadAllBytes(scratch["a.prg"])[2..]);
                foreach (var name in (string[])["a.prg", "a.bin"])
                    Equal(
                        Conformance
                            .Test(
                                TargetLoader.Load(
                                    scratch.Write("t.toml", $"[6502]\nbinary = '{name}'\n{Conventional}")
                                ),
                                new() { Cases = 200 }
                            )
                            .Conclusion,
                        Conclusion.Pass
                    );
            }), Case("a latch that is read back from the pins drives SDA high", () => Contains(string.Join('\n', Changed(("and #255 - SDA - SCL", "and #255 - SCL"), Conventional).Findings.Select(finding => finding.Violation.Message)), "drove SDA high")), Case("on a VIA's port B an output reads as its latch", () => Same(Findings(Changed(("", ""), Conventional + "cpu = '65c02'\nhz = '1.02MHz'\nport = { kind = 'via-b' }")))), Case("a faster clock breaks its timing", () => Contains(string.Join('\n', Findings(Changed(("", ""), Conventional + "hz = 8e6"))), "t-hd-sta: ")), Case("a call into a missing ROM is a crash, unless it is stubbed", () =>
            {
                var edit = ("finish  jsr stop", "finish  jsr $ffd2\n jsr stop");
                Contains(
                    Changed(edit, Conventional).Findings.Single().Violation.Message,
                    "ran BRK at $FFD2, coming from $2"
                );
                Same(Findings(Changed(edit, Conventional + "stubs = [0xFFD2]")));
            }), Case("a store past the buffer is a crash", () => Equal(Findings(Changed(("store   sta $ffff,y\n        iny", "        iny\nstore   sta $ffff,y"), Conventional)).Last(), "no-crash: transfer; write 0x08 data 00; read 0x08 data 00")), Case("a loop that never touches the port is a hang", () => Same(Findings(Changed(("finish  jsr stop", "finish  jmp finish"), Conventional)), "terminates: transfer; write 0x08 data 00 00")), Case("routines can be described, with arguments in memory and a result in a register", () => Same(
                    Findings(
                        Changed(
                            (
                                "; Layer 1",
                                "        jmp put\nget     txa\n        clc\n        jsr read_registers\n        cmp #1\n        lda $02\n        rts\nput     txa\n        jmp write_registers\n;"
                            ),
                            """
                            port = { data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }
                            reset = [{ at = 0x2000 }, { at = 0x2006, a = 1, x = 2, y = 0 }]
                            register_read = { at = 0x2012, x = 'address', y = 'register', ok = 'carry-clear', result = 'a' }
                            register_write = { at = 0x200F, x = 'address', y = 'register', store = { 0x02 = 'value' }, ok = 'a-zero' }
                            """
                        )
                    )
                )), Case("so can byte routines", () => Same(
                    Findings(
                        Changed(
                            (
                                "; Layer 1",
                                "        jmp start\n        jmp stop\n        jmp put\nget     php\n        lda #$ff\n        jsr shift\n        plp\n        jsr clock\n        lda value\n        rts\nput     jsr shift\n        sec\n        jmp clock\n;"
                            ),
                            """
                            port = { data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }
                            reset = { at = 0x2003 }
                            start = { at = 0x200F }
                            stop = { at = 0x2012 }
                            write = { at = 0x2015, a = 'value', ok = 'carry-clear' }
                            read = { at = 0x2018, carry = 'nack', result = 'a' }
                            [supports]
                            stretching = false
                            stuck_lines = false
                            """
                        )
                    )
                ))];

    static Report Changed((string From, string To) edit, string table)
    {
        using var scratch = new Scratch();
        Contains(Source, edit.From);
        scratch.Write(
            "i2c.asm",
            edit.From is "" ? Source : Source.Replace(edit.From, edit.To, StringComparison.Ordinal)
        );
        var report = Conformance.Test(
            TargetLoader.Load(scratch.Write("t.toml", $"[6502]\nsource = 'i2c.asm'\n{table}")),
            Few
        );
        Holds(report.Conclusion != Conclusion.Inconclusive);
        return report;
    }
}
