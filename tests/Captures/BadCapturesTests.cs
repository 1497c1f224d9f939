using FsCheck.Fluent;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

internal static class BadCapturesTests
{
    const string Header = $"$timescale 1ns $end {Wires} $enddefinitions $end\n";

    static readonly (string Name, Func<byte[]> Content, string Says)[] Refused =
    [
        ("an empty file", () => [], "capture: the file is empty."),
        ("a program", () => [0x7F, .. "ELF"u8, 2, 1, 0, 0, 3, 7], "Export the two lines as"),
        ("prose", () => Utf8("Dear colleague,\nthe bus is broken.\n"), "Export the two lines as"),
        ("another ZIP archive", () => Zip(("a.txt", [1])), "not a sigrok session"),
        ("the first bytes of a ZIP archive", () => Zip(("a.txt", [1]))[..13], "cut short or damaged"),
        ("a Saleae session", () => Zip(("meta.json", [1]), ("digital-0.bin", [1])), "Export Raw Data"),
        (
            "a decoded table",
            () => Utf8("name,type,start_time,duration,ack\n\"I2C\",\"start\",0.1,2e-9,\n"),
            "table of decoded frames"
        ),
        ("one Saleae channel", () => SaleaeDigital(Layouts.Trace, Line.Scl, 0), "give both files"),
        ("time that runs back", () => Utf8(Header + "#5 1! 1\"\n#4 0!\n"), "capture:3: '#4' is earlier"),
        ("a word for a number", () => Utf8("Time,SCL,SDA\n0,1,1\n1,high,0\n2,1,1\n"), "capture:3: 'high' in column 2"),
        (
            "a word in the first row",
            () => Utf8("Time,SCL,SDA\nn/a,1,1\n1,1,0\n2,1,1\n"),
            "capture:2: the first row, 'n/a,1,1',"
        ),
        (
            "a decoded table in decimal",
            () => Utf8("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,208,14,Write,ACK\n"),
            "table of decoded frames"
        ),
        ("a token over the limit", () => Utf8(Header + "b" + new string('1', 1 << 20) + " !\n"), "limit of 1 MiB"),
        ("too many signals", () => Utf8(Repeated("$var wire 1 ! a $end\n", 500_001)), "limit of 500,000"),
        (
            "scopes too deep",
            () => Utf8(Repeated("$scope module a $end\n", 257)),
            "capture:257: the scopes are past the limit of 256 deep"
        ),
        ("a time over the limit", () => Utf8(Header + "#0 1! 1\" #864000000000001 0!\n"), "limit of 10 days"),
        ("a row over the limit", () => Utf8("0,1," + new string('1', 1 << 16) + "\n"), "limit of 64 KiB"),
        ("too many columns", () => Utf8(Repeated("1,", 1_025) + "\n"), "limit of 1,024"),
    ];

    public static IEnumerable<Test> All() =>
        [
            .. Refused.Select(file => Case($"exit 2 for {file.Name}", () =>
                {
                    var judged = Judged.Of(file.Content());
                    Equal((judged.Code, (string?)judged.Json["verdict"]), (2, "inconclusive"));
                    Contains(judged.Errors, file.Says);
                })),
            .. Layouts.All.Select(layout =>
                ForAll(
                    $"damage to {layout.Name} is judged or refused",
                    Gen.OneOf(Damage.Of(layout.Files[0]), DamagedTop(layout.Files[0])),
                    damaged => Survives([damaged, .. layout.Files.Skip(1)]),
                    count: 120
                )
            ),
            ForAll(
                "damage to gzip data is judged or refused",
                Damage.Of(Gzip(Utf8(Vcd(Layouts.Trace)))),
                damaged => Survives([damaged]),
                count: 120
            ),
            ForAll(
                "damage to a session's settings is judged or refused",
                Damage.Of(
                    Utf8(
                        "[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=SCL\nprobe8=SDA\nanalog9=V\nsamplerate=1 MHz\n"
                    )
                ),
                damaged => Survives([Zip(("metadata", damaged), ("logic-1", Logic(Layouts.Trace, Time.Us(1))))])
            ),
            Case("damage to FST is judged or refused", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("a.vcd", Vcd(Layouts.Trace, Wires.Replace("$end ", "$end\n")));
                scratch.Run("vcd2fst", "a.vcd", "a.fst");
                var good = File.ReadAllBytes(scratch["a.fst"]);
                for (var at = 8; at < good.Length; at += 37)
                    Survives([
                        [.. good[..at], (byte)~good[at], .. good[(at + 1)..]],
                    ]);
                Contains(Judged.Of(good[..^40]).Errors, "damaged");
            }),
            .. ((string[])["VCD, plain", "CSV, Saleae Logic 2", "CSV, sigrok"]).Select(name =>
                Case($"{name} has no false alarm wherever it is cut", () =>
                {
                    var whole = Utf8(Layouts.Texts[name]);
                    for (var length = whole.Length / 2; length < whole.Length / 2 + 150; length++)
                    {
                        var judged = Judged.Of(whole[..length]);
                        Equal((length, judged.Code), (length, 0));
                        Contains(judged.Notes, "ends inside a");
                    }
                })
            ),
            .. new Dictionary<string, byte[][]>
            {
                ["VCD"] = [Utf8(Vcd(Layouts.Trace)[..^202])],
                ["gzip"] = [Gzip(Utf8(Vcd(Layouts.Trace)))[..^60]],
                ["session"] =
                [
                    Session(Layouts.Trace, Time.Ns(500), chunks: 12) is var session
                        ? session[..(session.Length / 2)]
                        : [],
                ],
                ["Tektronix CSV"] =
                [
                    Utf8(string.Join('\n', Layouts.Texts["CSV, Tektronix"].Split('\n')[..1_000]) + "\n"),
                ],
                ["Saleae export"] =
                [
                    .. Layouts.Binaries["Saleae digital 0"].Select((file, index) => file[..^(index * 200)]),
                ],
            }.Select(cut => Case($"a truncated {cut.Key} is judged as far as it goes", () =>
                {
                    using var scratch = new Scratch();
                    var paths = Layouts.Save(scratch, cut.Value);
                    var judged = Judged.OfFiles(paths);
                    Equal((judged.Code, (bool)judged.Capture["truncated"]!), (0, true));
                    Contains(judged.Notes, "seems truncated");
                    Contains(Judged.Decoded(paths).Single(), "S 68W A 0E A");
                })),
            Case("samples that fail their checksum are refused", () =>
            {
                var session = Session(Layouts.Trace, Time.Us(1));
                session[session.AsSpan().LastIndexOf("PK\x01\x02"u8) + 16] ^= 1;
                Contains(Judged.Of(session).Errors, "the checksum of its member 'logic-1-1' is wrong");
            }),
            Case("a file with no traffic exits 3", () =>
            {
                var judged = Judged.Of(Header + "#0 1! 1\"\n#100\n");
                Equal((judged.Code, (string?)judged.Json["verdict"]), (3, "inconclusive"));
            }),
            Case("a refused file does not stop the others", () =>
            {
                using var scratch = new Scratch();
                var judged = Judged.OfFiles(scratch["missing.vcd"], scratch.Write("good.vcd", Vcd(Layouts.Trace)));
                Equal((judged.Code, (int)judged.Json["clocks"]!), (2, 36));
                Contains(judged.Errors, "missing.vcd: there is no such file.");
            }),
            Case("a signal's name cannot control the terminal", () =>
            {
                using var scratch = new Scratch();
                var text = Layouts.Texts["CSV, Saleae Logic 2"].Replace("Channel 0", "\e[2Jx");
                Contains(Scratch.Command("check", scratch.Write("a.csv", text)).Output, @"SDA is \u001B[2Jx");
            }),
        ];

    static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>Headers are a small part of a file, and a large part of its reader.</summary>
    static FsCheck.Gen<byte[]> DamagedTop(byte[] good) =>
        Damage.Of(good[..Math.Min(160, good.Length)]).Select(top => (byte[])[.. top, .. good.Skip(160)]);

    static void Survives(byte[][] files)
    {
        using var scratch = new Scratch();
        var ran = Scratch.Command(["check", .. Layouts.Save(scratch, files), "--out", scratch.Folder]);
        Holds(!ran.Errors.Contains("this is a bug"), ran.Errors);
        Contains(ran.Code == 2 ? ran.Errors : ran.Output, scratch["capture "]);
    }
}
