using System.Globalization;
using System.IO.Compression;

namespace I2cConformance.Tests;

/// <summary>A capture is read as a stream: in little memory, and with its progress shown.</summary>
internal static class StreamingTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("one message of half a million bytes is checked in under 150 MB", LongMessage),
            Case("progress runs up to the whole file", Progress),
        ];

    /// <summary>The command passes the file, says these words, and never uses 150 MB.</summary>
    public static void FitsInMemory(string path, string says)
    {
        using var scratch = new Scratch();
        var ran = scratch.Run("time", "-f", "%M", "-o", "peak", "dotnet", CommandTests.CommandPath, "check", path);
        Contains(ran.Output, "PASS", says);
        var peakKibibytes = long.Parse(File.ReadAllText(scratch["peak"]), CultureInfo.InvariantCulture);
        Holds(peakKibibytes * 1024 < 150_000_000);
    }

    static void LongMessage()
    {
        using var scratch = new Scratch();
        WriteLongMessage(scratch["long.vcd.gz"]);
        FitsInMemory(scratch["long.vcd.gz"], "in 1 transaction (4,500,000 clocks)");
    }

    static void WriteLongMessage(string path)
    {
        using var file = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Fastest));
        file.Write($"$timescale 1us $end {Dumps.Wires} $enddefinitions $end #0 1! 1\" #5 0\"\n");
        for (var clock = 0; clock < 9 * 500_000; clock++)
            file.Write($"#{10 + clock * 10} 0! #{15 + clock * 10} 1!\n");
        file.Write("#45000010 0! #45000015 1! #45000020 1\"\n");
    }

    static void Progress()
    {
        var wave = new Wave();
        for (var count = 0; count < 3_000; count++)
            wave.Start().Write(0xA0).Stop();
        using var scratch = new Scratch();
        var path = scratch.Write("a.vcd", Dumps.Vcd(wave.Trace));

        List<double> shares = [];
        using var capture = new OpenedCapture(path, new CaptureOptions { Progress = Record });
        var report = capture.Check();
        Equal(report.Clocks, 27_000);
        Same(shares, shares.Order());
        Holds(shares is [< 0.2, _, _, _, .., 1]);

        void Record(string purpose, double share)
        {
            if (purpose == "checking")
                shares.Add(share);
        }
    }
}
