using System.ComponentModel;
using System.Diagnostics;

namespace I2cConformance.Captures;

/// <summary>An FST file as the VCD that GTKWave's <c>fst2vcd</c> makes of it.</summary>
internal sealed class FstConverter : ReadingStream
{
    static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    readonly Source source;
    readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("i2c-conform-");
    readonly Process process;
    readonly Timer watchdog;

    FstConverter(Source source)
    {
        this.source = source;
        try
        {
            // The program unpacks into files beside its input, so it is given one in a folder of its own.
            var input = Path.Combine(folder.FullName, "capture.fst");
            if (source.Path is { } path && !OperatingSystem.IsWindows())
                File.CreateSymbolicLink(input, path);
            else
                using (
                    Stream content = source.Bytes(),
                        copy = File.Create(input)
                )
                    content.CopyTo(copy);
            process = Process.Start(
                new ProcessStartInfo("fst2vcd", ["-f", input])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (Win32Exception)
        {
            folder.Delete(recursive: true);
            throw source.Error(
                "reading FST needs fst2vcd, which comes with GTKWave. On Debian: sudo apt-get install gtkwave"
            );
        }
        process.BeginErrorReadLine();
        watchdog = new(_ => process.Kill());
    }

    /// <summary>A header block of 329 bytes, or the block that wraps a whole file in gzip.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49, ..]
        || head is [0xFE, 0, ..] && head.Length > 18 && head[17..] is [0x1F, 0x8B, ..];

    public static Capture Open(Source source, double? rate) =>
        new VcdCapture(source, () => new FstConverter(source), "FST", rate);

    public override int Read(Span<byte> buffer)
    {
        watchdog.Change(LongestSilence, Timeout.InfiniteTimeSpan);
        var count = process.StandardOutput.BaseStream.Read(buffer);
        if (count == 0)
            process.WaitForExit();
        watchdog.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        return count > 0 || process.ExitCode == 0
            ? count
            : throw source.Error(
                "fst2vcd cannot read this FST file. It is damaged, or the simulator did not close it. Dump it again, or as VCD."
            );
    }

    protected override void Dispose(bool disposing)
    {
        watchdog.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
        base.Dispose(disposing);
    }
}
