using FsCheck.Fluent;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

/// <summary>
/// Files that are damaged, cut short or no waveform are judged as far as they go, or refused clearly.
/// </summary>
internal static class BadCapturesTests
{
    const string Header = $"$timescale 1ns $end {Wires} $enddefinitions $end\n";

    const string SessionSettings =
        "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=SCL\nprobe8=SDA\nanalog9=V\nsamplerate=1 MHz\n";

    public static IEnumerable<Test> All() =>
        [
            .. Refusals(),
            .. Layouts.All.Select(SurvivesDamage),
            ForAll(
                "damage to gzip data is judged or refused",
                Damage.Of(Gzip(Utf8(Vcd(Layouts.Trace)))),
                damaged => Survives(damaged),
                count: 120
            ),
            ForAll("damage to a session's settings is judged or refused", Damage.Of(Utf8(SessionSettings)), damaged =>
                Survives(Zip(("metadata", damaged), ("logic-1", Logic(Layouts.Trace, Time.Us(1)))))
            ),
            Case("damage to FST is judged or refused", DamagedFst),
            NoFalseAlarmWhereverCut("VCD, plain"),
            NoFalseAlarmWhereverCut("CSV, Saleae Logic 2"),
            NoFalseAlarmWhereverCut("CSV, sigrok"),
            .. Truncations(),
            Case("samples that fail their checksum are refused", WrongChecksum),
            Case("a file with no traffic exits 3", NoTraffic),
            Case("a refused file does not stop the others", OneFileMissing),
            Case("a signal's name cannot control the terminal", EscapeInName),
        ];

    static IEnumerable<Test> Refusals() =>
        [
            Refused("an empty file", () => [], "capture: the file is empty."),
            Refused("a program", () => [0x7F, .. "ELF"u8, 2, 1, 0, 0, 3, 7], "Export the two lines as"),
            Refused("prose", () => Utf8("Dear colleague,\nthe bus is broken.\n"), "Export the two lines as"),
            Refused("another ZIP archive", () => Zip(("a.txt", [1])), "not a sigrok session"),
            Refused("the first bytes of a ZIP archive", () => Zip(("a.txt", [1]))[..13], "cut short or damaged"),
            Refused("a Saleae session", () => Zip(("meta.json", [1]), ("digital-0.bin", [1])), "Export Raw Data"),
            Refused(
                "a decoded table",
                () => Utf8("name,type,start_time,duration,ack\n\"I2C\",\"start\",0.1,2e-9,\n"),
                "table of decoded frames"
            ),
            Refused("one Saleae channel", () => SaleaeDigital(Layouts.Trace, Line.Scl, version: 0), "give both files"),
            Refused("time that runs back", () => Utf8(Header + "#5 1! 1\"\n#4 0!\n"), "capture:3: '#4' is earlier"),
            Refused(
                "a word for a number",
                () => Utf8("Time,SCL,SDA\n0,1,1\n1,high,0\n2,1,1\n"),
                "capture:3: 'high' in column 2"
            ),
            Refused(
                "a word in the first row",
                () => Utf8("Time,SCL,SDA\nn/a,1,1\n1,1,0\n2,1,1\n"),
                "capture:2: the first row, 'n/a,1,1',"
            ),
            Refused(
                "a decoded table in decimal",
                () => Utf8("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,208,14,Write,ACK\n"),
                "table of decoded frames"
            ),
            Refused("a token over the limit", () => Utf8($"{Header}b{Repeated("1", 1 << 20)} !\n"), "limit of 1 MiB"),
            Refused("too many signals", () => Utf8(Repeated("$var wire 1 ! a $end\n", 500_001)), "limit of 500,000"),
            Refused(
                "scopes too deep",
                () => Utf8(Repeated("$scope module a $end\n", 257)),
                "capture:257: the scopes are past the limit of 256 deep"
            ),
            Refused(
                "a time over the limit",
                () => Utf8(Header + "#0 1! 1\" #864000000000001 0!\n"),
                "limit of 10 days"
            ),
            Refused("a row over the limit", () => Utf8($"0,1,{Repeated("1", 1 << 16)}\n"), "limit of 64 KiB"),
            Refused("too many columns", () => Utf8(Repeated("1,", 1_025) + "\n"), "limit of 1,024"),
        ];

    static Test Refused(string name, Func<byte[]> content, string says) => Case($"exit 2 for {name}", () =>
        {
            var judged = CheckOutput.Of(content());
            Equal(judged.Code, 2);
            Equal((string?)judged.Json["verdict"], "inconclusive");
            Contains(judged.Errors, says);
        });

    static Test SurvivesDamage(Layouts.Layout layout) =>
        ForAll(
            $"damage to {layout.Name} is judged or refused",
            Gen.OneOf(Damage.Of(layout.Files[0]), DamagedTop(layout.Files[0])),
            damaged => Survives([damaged, .. layout.Files.Skip(1)]),
            count: 120
        );

    /// <summary>Headers are a small part of a file, and a large part of its reader.</summary>
    static FsCheck.Gen<byte[]> DamagedTop(byte[] good)
    {
        var length = Math.Min(160, good.Length);
        return Damage.Of(good[..length]).Select(top => top.Concat(good[length..]).ToArray());
    }

    static void DamagedFst()
    {
        using var scratch = new Scratch();
        scratch.Write("a.vcd", Layouts.VcdForGtkWave());
        scratch.Run("vcd2fst", "a.vcd", "a.fst");
        var good = File.ReadAllBytes(scratch["a.fst"]);
        for (var offset = 8; offset < good.Length; offset += 37)
        {
            var damaged = good.ToArray();
            damaged[offset] = (byte)~good[offset];
            Survives(damaged);
        }
        Contains(CheckOutput.Of(good[..^40]).Errors, "damaged");
    }

    static Test NoFalseAlarmWhereverCut(string layout) => Case($"{layout} has no false alarm wherever it is cut", () =>
        {
            var whole = Utf8(Layouts.Texts[layout]);
            foreach (var length in Enumerable.Range(whole.Length / 2, 150))
            {
                var judged = CheckOutput.Of(whole[..length]);
                Equal(judged.Code, 0, $"the exit code for {length} bytes");
                Contains(judged.Notes, "ends inside a");
            }
        });

    static IEnumerable<Test> Truncations()
    {
        var vcd = Utf8(Vcd(Layouts.Trace));
        var session = Session(Layouts.Trace, Time.Ns(500), chunks: 12);
        var tektronixLines = Layouts.Texts["CSV, Tektronix"].Split('\n');
        var saleaeFiles = Layouts.Binaries["Saleae digital 0"];
        return
        [
            Truncated("VCD", vcd[..^202]),
            Truncated("gzip", Gzip(vcd)[..^60]),
            Truncated("session", session[..(session.Length / 2)]),
            Truncated("Tektronix CSV", Utf8(string.Join('\n', tektronixLines[..1_000]) + "\n")),
            Truncated("Saleae export", saleaeFiles[0], saleaeFiles[1][..^200]),
        ];
    }

    static Test Truncated(string format, params byte[][] files) =>
        Case($"a truncated {format} is judged as far as it goes", () =>
        {
            using var scratch = new Scratch();
            var paths = Layouts.Save(scratch, files);
            var judged = CheckOutput.OfFiles(paths);
            Equal(judged.Code, 0);
            Holds((bool)judged.Capture["truncated"]!);
            Contains(judged.Notes, "seems truncated");
            Contains(CheckOutput.Decoded(paths).Single(), "S 68W A 0E A");
        });

    static void WrongChecksum()
    {
        const int ChecksumOffset = 16;
        var session = Session(Layouts.Trace, Time.Us(1));
        var lastDirectoryEntry = session.AsSpan().LastIndexOf("PK\x01\x02"u8);
        session[lastDirectoryEntry + ChecksumOffset] ^= 1;
        Contains(CheckOutput.Of(session).Errors, "the checksum of its member 'logic-1-1' is wrong");
    }

    static void NoTraffic()
    {
        var judged = CheckOutput.Of(Header + "#0 1! 1\"\n#100\n");
        Equal(judged.Code, 3);
        Equal((string?)judged.Json["verdict"], "inconclusive");
    }

    static void OneFileMissing()
    {
        using var scratch = new Scratch();
        var good = scratch.Write("good.vcd", Vcd(Layouts.Trace));
        var judged = CheckOutput.OfFiles(scratch["missing.vcd"], good);
        Equal(judged.Code, 2);
        Equal((int)judged.Json["clocks"]!, 36);
        Contains(judged.Errors, "missing.vcd: there is no such file.");
    }

    static void EscapeInName()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("a.csv", Layouts.Texts["CSV, Saleae Logic 2"].Replace("Channel 0", "\e[2Jx"));
        Contains(Scratch.Command("check", path).Output, @"SDA is \u001B[2Jx");
    }

    static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>The command does not crash, and names the file in its report or its refusal.</summary>
    static void Survives(params byte[][] files)
    {
        using var scratch = new Scratch();
        var paths = Layouts.Save(scratch, files);
        var ran = Scratch.Command(["check", .. paths, "--out", scratch.Folder]);
        Holds(!ran.Errors.Contains("this is a bug"), ran.Errors);
        Contains(ran.Code == 2 ? ran.Errors : ran.Output, scratch["capture "]);
    }
}
