using System.Text;
using System.Text.RegularExpressions;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

/// <summary>Every layout of file gives the same transaction, however it was saved.</summary>
internal static class FormatsTests
{
    static readonly Dictionary<string, Func<string, byte[]>> WaysToSaveText = new()
    {
        ["a BOM"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 with no BOM"] = Encoding.BigEndianUnicode.GetBytes,
        ["CRLF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["a title row"] = text => Utf8("Bench test of board 2\n\n" + text),
    };

    static readonly Dictionary<string, Func<string, byte[]>> WaysToSaveTables = new()
    {
        ["semicolons and decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["capitals"] = text => Utf8(text.ToUpperInvariant()),
    };

    public static IEnumerable<Test> All() =>
        [
            .. Layouts.All.Select(ReadPlainAndGzipped),
            .. Layouts.Texts.Keys.SelectMany(SavedInOtherWays),
            Case("FST is read, plain and wrapped in gzip", Fst),
            Case("standard input is read, and each transaction has its time", StandardInput),
            Case("nothing is read between $dumpoff and $dumpon", DumpOff),
            Case("a column of remarks is passed over", ColumnOfRemarks),
            Case("a vector of any width is read, under an identifier of any length", VectorsOfAnyWidth),
            Case("femtoseconds are read", Femtoseconds),
        ];

    static Test ReadPlainAndGzipped(Layouts.Layout layout) => Case($"{layout.Name} is read, gzipped too", () =>
        {
            Reads(layout.Files);
            Reads(layout.Files.Select(Gzip));
        });

    /// <summary>Every table is tried, but one VCD stands for all.</summary>
    static IEnumerable<Test> SavedInOtherWays(string layout)
    {
        var isTable = layout.StartsWith("CSV", StringComparison.Ordinal);
        if (!isTable && layout != "VCD, GHDL")
            return [];
        var text = Layouts.Texts[layout];
        var ways = isTable ? WaysToSaveText.Concat(WaysToSaveTables) : WaysToSaveText;
        return ways.Select(way => Case($"{layout} is the same with {way.Key}", () => Reads(way.Value(text))));
    }

    static void Fst()
    {
        using var scratch = new Scratch();
        scratch.Write("a.vcd", Layouts.VcdForGtkWave());
        ReadsConverted();
        ReadsConverted("--compress");

        void ReadsConverted(params string[] options)
        {
            var converted = scratch.Run("vcd2fst", [.. options, "a.vcd", "a.fst"]);
            Equal(converted.Code, 0);
            Reads(File.ReadAllBytes(scratch["a.fst"]));
        }
    }

    static void StandardInput()
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var session = Session(Layouts.Trace, Time.Us(1));
        var terminal = new Cli.Terminal(output, errors) { Input = () => new MemoryStream(session) };
        var code = Cli.Program.Run(["decode", "-"], terminal);
        Equal((int)code, 0);
        Equal(output.ToString(), $"0.000020000 {Layouts.Transaction}\n");
    }

    static void DumpOff()
    {
        var wave = new Wave().Start().Write(0xA0).Stop().Wait(Time.Ms(1)).Start().Write(0xA2).Stop();
        var text = Vcd(wave.Trace)
            .Replace("#100000\n", "#99000\n$dumpoff $end\n#100000\n")
            .Replace("#1240000\n", "#1000000\n$dumpon 1! 1\" $end\n#1240000\n");
        Same(CheckOutput.Decoded(Utf8(text)), "S b101", "S 51W A P");
        Same(CheckOutput.Of(text).Findings);
    }

    static void ColumnOfRemarks() => Reads(Utf8(Layouts.Texts["CSV, Saleae Logic 2"].Replace("\n", ",board two\n")));

    static void VectorsOfAnyWidth()
    {
        foreach (var width in Enumerable.Range(2, 150))
        {
            var scl = new string('s', width % 9 + 1);
            var sda = new string('#', width % 11 + 1);
            var text = Vcd(
                Layouts.Trace,
                $"$var wire {width} {scl} pins [{width - 1}:0] $end $var wire 1 {sda} sda $end",
                drives => $"b{Bit(drives.Scl)}{new string('1', width - 1)} {scl}\n{Bit(drives.Sda)}{sda}"
            );
            Same(CheckOutput.Decoded(Utf8(text), "--scl", $"pins[{width - 1}]"), Layouts.Transaction);
        }
    }

    static void Femtoseconds()
    {
        var inNanoseconds = Vcd(Layouts.Trace, top: "$timescale 1 fs $end");
        var inFemtoseconds = Regex.Replace(inNanoseconds, @"#(\d+)", "#${1}000000");
        Equal(CheckOutput.Of(inFemtoseconds).Timing("t-low", "least"), 10_000);
    }

    /// <summary>The files pass, and give the transaction of <see cref="Layouts"/> with its timing.</summary>
    static void Reads(params IEnumerable<byte[]> files)
    {
        using var scratch = new Scratch();
        var paths = Layouts.Save(scratch, files);
        var judged = CheckOutput.OfFiles(paths);
        Equal(judged.Errors, "");
        Equal(judged.Code, 0);
        Same(CheckOutput.Decoded(paths), Layouts.Transaction);
        Holds(judged.Timing("t-low", "least") is >= 9_700 and <= 10_000);
    }
}
