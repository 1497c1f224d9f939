using System.Globalization;
using System.IO.Compression;

namespace I2cConformance.Tests;

internal static class StreamingTests
{
    public static IEnumerable<Test> All() =>
        [Case("one message of half a million bytes is checked in under 150 MB", () =>
            {
                using var scratch = new Scratch();
                using (
                    var file = new StreamWriter(
                        new GZipStream(File.Create(scratch["long.vcd.gz"]), CompressionLevel.Fastest)
                    )
                )
                {
                    file.Write($"$timescale 1us $end {Dumps.Wires} $enddefinitions $end #0 1! 1\" #5 0\"\n");
                    for (var clock = 0; clock < 9 * 500_000; clock++)
                        file.Write($"#{10 + clock * 10} 0! #{15 + clock * 10} 1!\n");
                    file.Write("#45000010 0! #45000015 1! #45000020 1\"\n");
                }
                FitsInMemory(scratch["long.vcd.gz"], "in 1 transaction (4,500,000 clocks)");
            }), Case("progress runs up to the whole file", () =>
            {
                using var scratch = new Scratch();
                var wave = new Wave();
                for (var i = 0; i < 3_000; i++)
                    wave.Start().Write(0xA0).Stop();
                List<double> shares = [];
                using var capture = new OpenCapture(
                    scratch.Write("a.vcd", Dumps.Vcd(wave.Trace)),
                    new() { Progress = (purpose, share) => shares.AddRange(purpose == "checking" ? [share] : []) }
                );
                Equal(capture.Check().Clocks, 27_000);
                Same(shares, shares.Order());
                Holds(shares is [< 0.2, _, _, _, .., 1]);
            })];

    public static void FitsInMemory(string path, string says)
    {
        using var scratch = new Scratch();
        var ran = scratch.Run("time", "-f", "%M", "-o", "peak", "dotnet", CommandTests.Program, "check", path);
        Contains(ran.Output, "PASS", says);
        Holds(long.Parse(File.ReadAllText(scratch["peak"]), CultureInfo.InvariantCulture) * 1024 < 150_000_000);
    }
}
