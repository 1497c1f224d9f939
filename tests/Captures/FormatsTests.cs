using System.Text;
using static I2cConformance.Tests.Dumps;

namespace I2cConformance.Tests;

internal static class FormatsTests
{
    static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["a BOM"] = text => [.. Encoding.UTF8.Preamble, .. Utf8(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 with no BOM"] = Encoding.BigEndianUnicode.GetBytes,
        ["CRLF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["a title row"] = text => Utf8("Bench test of board 2\n\n" + text),
    };

    static readonly Dictionary<string, Func<string, byte[]>> Tables = new()
    {
        ["semicolons and decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["capitals"] = text => Utf8(text.ToUpperInvariant()),
    };

    public static IEnumerable<Test> All() =>
        [.. Layouts.All.Select(layout => Case($"{layout.Name} is read, gzipped too", () =>
                {
                    Reads(layout.Files);
                    Reads(layout.Files.Select(Gzip));
                })), .. from layout in Layouts.Texts from saving in Savings.Concat(layout.Key.StartsWith("CSV", StringComparison.Ordinal) ? Tables : []) where !layout.Key.StartsWith("VCD", StringComparison.Ordinal) || layout.Key == "VCD, GHDL" select Case($"{layout.Key} is the same with {saving.Key}", () => Reads([saving.Value(layout.Value)])), Case("FST is read, plain and wrapped in gzip", () =>
            {
                using var scratch = new Scratch();
                scratch.Write("a.vcd", Vcd(Layouts.Trace, Wires.Replace("$end ", "$end\n")));
                foreach (
                    var options in (string[][])
                        [
                            [],
                            ["--compress"],
                        ]
                )
                {
                    Equal(scratch.Run("vcd2fst", [.. options, "a.vcd", "a.fst"]).Code, 0);
                    Reads([File.ReadAllBytes(scratch["a.fst"])]);
                }
            }), Case("standard input is read, and each transaction has its time", () =>
            {
                using StringWriter output = new(),
                    errors = new();
                var code = Cli.Program.Run(
                    ["decode", "-"],
                    new(output, errors) { Input = () => new MemoryStream(Session(Layouts.Trace, Time.Us(1))) }
                );
                Equal(((int)code, output.ToString()), (0, $"0.000020000 {Layouts.Transaction}\n"));
            }), Case("nothing is read between $dumpoff and $dumpon", () =>
            {
                var text = Vcd(new Wave().Start().Write(0xA0).Stop().Wait(Time.Ms(1)).Start().Write(0xA2).Stop().Trace)
                    .Replace("#100000\n", "#99000\n$dumpoff $end\n#100000\n")
                    .Replace("#1240000\n", "#1000000\n$dumpon 1! 1\" $end\n#1240000\n");
                Same(Judged.Decoded(Utf8(text)), "S b101", "S 51W A P");
                Same(Judged.Of(text).Findings);
            }), Case("a column of remarks is passed over", () => Reads([Utf8(Layouts.Texts["CSV, Saleae Logic 2"].Replace("\n", ",board two\n"))])), Case("a vector of any width is read, under an identifier of any length", () =>
            {
                foreach (var width in Enumerable.Range(2, 150))
                {
                    var (scl, sda) = (new string('s', width % 9 + 1), new string('#', width % 11 + 1));
                    var text = Vcd(
                        Layouts.Trace,
                        $"$var wire {width} {scl} pins [{width - 1}:0] $end $var wire 1 {sda} sda $end",
                        drives => $"b{Bit(drives.Scl)}{new string('1', width - 1)} {scl}\n{Bit(drives.Sda)}{sda}"
                    );
                    Same(Judged.Decoded(Utf8(text), "--scl", $"pins[{width - 1}]"), Layouts.Transaction);
                }
            }), Case("femtoseconds are read", () =>
            {
                var text = System.Text.RegularExpressions.Regex.Replace(
                    Vcd(Layouts.Trace, top: "$timescale 1 fs $end"),
                    @"#(\d+)",
                    "#${1}000000"
                );
                Equal(Judged.Of(text).Timing("t-low", "least"), 10_000);
            })];

    static void Reads(IEnumerable<byte[]> files)
    {
        using var scratch = new Scratch();
        var paths = Layouts.Save(scratch, files);
        var judged = Judged.OfFiles(paths);
        Equal((judged.Code, judged.Errors), (0, ""));
        Same(Judged.Decoded(paths), Layouts.Transaction);
        Holds(judged.Timing("t-low", "least") is >= 9_700 and <= 10_000);
    }
}
