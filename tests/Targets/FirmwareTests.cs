namespace I2cConformance.Tests;

/// <summary>6502 targets. Most of the tests run the C64 example, with one change to its source or its table.</summary>
internal static class FirmwareTests
{
    const string Conventional = "convention = 'i2c6502'\n";

    /// <summary>The comment that follows the example's jump table, where more entry points can be put.</summary>
    const string AfterJumpTable = "; Layer 1";

    static readonly string SourcePath = Scratch.InRepository("examples/c64/i2c.asm");
    static readonly string Source = File.ReadAllText(SourcePath);
    static readonly TestOptions Few = new() { Cases = 800 };

    static readonly Mistake[] Mistakes =
    [
        new(Conventional, ":1: [6502] needs either binary"),
        new("binary = 'a.bin'\nregister_read = { at = 0 }", ":2: a file that is not a .prg needs its address"),
        new("binary = 'a.bin'\nload = 0xFFFF\n" + Conventional, ":2: 3 bytes at 0xFFFF do not fit"),
        new("binary = 'a.bin'\nload = 0\nregister_read = { at = 0 }", ":1: [6502] needs 'port'"),
        new("binary = 'a.bin'\nport = { scl = 2 }\n" + Conventional, ":3: the two lines need bits of their own"),
        new(
            "binary = 'a.bin'\n" + Conventional + "register_read = [{ at = 0, a = 'adress' }]",
            ":4: 'a' must be \"address\" or"
        ),
        new("binary = 'a.bin'\n" + Conventional + "start = { at = 0 }", "or else start, write, read and stop"),
        new("source = 'a.bin'\n" + Conventional, ":2: 64tass cannot assemble it:"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Mistakes.Select(IsRefused),
            Case("the library sets and reads a DS3231's time, and leaves the RS-232 bits alone", SetsAndReadsAClock),
            Case("a .prg and a bare binary need only the convention", BinariesNeedOnlyTheConvention),
            Case("a latch that is read back from the pins drives SDA high", LatchReadFromPinsDrivesSdaHigh),
            Case("on a VIA's port B an output reads as its latch", ViaPortBReadsItsLatch),
            Case("a faster clock breaks its timing", FasterClockBreaksTiming),
            Case("a call into a missing ROM is a crash, unless it is stubbed", MissingRomCrashesUnlessStubbed),
            Case("a store past the buffer is a crash", BufferOverrunCrashes),
            Case("a loop that never touches the port is a hang", IdleLoopHangs),
            Case("routines can be described, with arguments in memory and a result in a register", RegisterRoutines),
            Case("so can byte routines", ByteRoutines),
        ];

    static Test IsRefused(Mistake mistake) => Case($"refuses: {mistake.Message}", () =>
        {
            using var scratch = new Scratch();
            scratch.Write("a.bin", "a b");
            Contains(Refusal(() => Load(scratch, mistake.Table)), mistake.Message);
        });

    static void SetsAndReadsAClock()
    {
        var table = TomlReader.Read("source = 'i2c.asm'\n" + Conventional, "t");
        var firmware = FirmwareTable.Read(table, new PathResolver(Scratch.InRepository("examples/c64")), Role.Master);
        Pins? port = null;
        var bus = new SimulatedBus(pins =>
        {
            port = pins;
            return firmware.Driver().Create(pins);
        });
        var clock = bus.Attach(new Ds3231());

        byte[] pointerAndTime = [0x00, 0x58, 0x59, 0x23, 0x05, 0x31, 0x12, 0x26];
        var writeStatus = bus.Transfer(new MessageBuffer(0x68, Direction.Write, pointerAndTime));
        Equal(writeStatus, Status.Ok);
        Equal(port!.PortChange, "");
        Equal(clock.DateTime, new(2026, 12, 31, 23, 59, 58));

        bus.Wait(Time.Seconds(5));
        var time = new byte[7];
        var readStatus = bus.Transfer(new(0x68, Direction.Write, [0x00]), new(0x68, Direction.Read, time));
        Equal(readStatus, Status.Ok);
        Equal(port.PortChange, "");
        Equal(Words.Hex(time), "03 00 00 06 01 01 27");
        Same(bus.Check().Violations.Select(group => group.First.Message));
    }

    static void BinariesNeedOnlyTheConvention()
    {
        using var scratch = new Scratch();
        scratch.Run("64tass", "-o", "a.prg", SourcePath);
        scratch.WriteBytes("a.bin", File.ReadAllBytes(scratch["a.prg"])[2..]);
        string[] names = ["a.prg", "a.bin"];
        foreach (var name in names)
        {
            var target = Load(scratch, $"binary = '{name}'\n{Conventional}");
            var report = Conformance.Test(target, new() { Cases = 200 });
            Equal(report.Conclusion, Conclusion.Pass);
        }
    }

    static void LatchReadFromPinsDrivesSdaHigh()
    {
        var report = Search(Edited("and #255 - SDA - SCL", "and #255 - SCL"), Conventional);
        var messages = report.Findings.Select(finding => finding.Violation.Message);
        Contains(string.Join('\n', messages), "drove SDA high");
    }

    static void ViaPortBReadsItsLatch()
    {
        var report = Search(Source, Conventional + "cpu = '65c02'\nhz = '1.02MHz'\nport = { kind = 'via-b' }");
        Same(Findings(report));
    }

    static void FasterClockBreaksTiming()
    {
        var report = Search(Source, Conventional + "hz = 8e6");
        Contains(string.Join('\n', Findings(report)), "t-hd-sta: ");
    }

    static void MissingRomCrashesUnlessStubbed()
    {
        var source = Edited("finish  jsr stop", "finish  jsr $ffd2\n jsr stop");
        var withoutStub = Search(source, Conventional);
        Contains(withoutStub.Findings.Single().Violation.Message, "ran BRK at $FFD2, coming from $2");
        var withStub = Search(source, Conventional + "stubs = [0xFFD2]");
        Same(Findings(withStub));
    }

    static void BufferOverrunCrashes()
    {
        var source = Edited("store   sta $ffff,y\n        iny", "        iny\nstore   sta $ffff,y");
        var report = Search(source, Conventional);
        Equal(Findings(report).Last(), "no-crash: transfer; write 0x08 data 00; read 0x08 data 00");
    }

    static void IdleLoopHangs()
    {
        var report = Search(Edited("finish  jsr stop", "finish  jmp finish"), Conventional);
        Same(Findings(report), "terminates: transfer; write 0x08 data 00 00");
    }

    static void RegisterRoutines()
    {
        const string entryPoints = """
                    jmp put
            get     txa
                    clc
                    jsr read_registers
                    cmp #1
                    lda $02
                    rts
            put     txa
                    jmp write_registers
            ;
            """;
        const string table = """
            port = { data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }
            reset = [{ at = 0x2000 }, { at = 0x2006, a = 1, x = 2, y = 0 }]
            register_read = { at = 0x2012, x = 'address', y = 'register', ok = 'carry-clear', result = 'a' }
            register_write = { at = 0x200F, x = 'address', y = 'register', store = { 0x02 = 'value' }, ok = 'a-zero' }
            """;
        var report = Search(Edited(AfterJumpTable, entryPoints), table);
        Same(Findings(report));
    }

    static void ByteRoutines()
    {
        const string entryPoints = """
                    jmp start
                    jmp stop
                    jmp put
            get     php
                    lda #$ff
                    jsr shift
                    plp
                    jsr clock
                    lda value
                    rts
            put     jsr shift
                    sec
                    jmp clock
            ;
            """;
        const string table = """
            port = { data = 0xDD01, direction = 0xDD03, scl = 3, sda = 2 }
            reset = { at = 0x2003 }
            start = { at = 0x200F }
            stop = { at = 0x2012 }
            write = { at = 0x2015, a = 'value', ok = 'carry-clear' }
            read = { at = 0x2018, carry = 'nack', result = 'a' }
            [supports]
            stretching = false
            stuck_lines = false
            """;
        var report = Search(Edited(AfterJumpTable, entryPoints), table);
        Same(Findings(report));
    }

    static string Edited(string from, string to)
    {
        Contains(Source, from);
        return Source.Replace(from, to, StringComparison.Ordinal);
    }

    static Target Load(Scratch scratch, string table)
    {
        var path = scratch.Write("t.toml", $"[6502]\n{table}");
        return TargetLoader.Load(path);
    }

    static Report Search(string source, string table)
    {
        using var scratch = new Scratch();
        scratch.Write("i2c.asm", source);
        var target = Load(scratch, $"source = 'i2c.asm'\n{table}");
        var report = Conformance.Test(target, Few);
        Holds(report.Conclusion != Conclusion.Inconclusive);
        return report;
    }

    /// <summary>A wrong <c>[6502]</c> table, and a part of the message that refuses it.</summary>
    sealed record Mistake(string Table, string Message);
}
