using System.ComponentModel;
using System.Diagnostics;

namespace I2cConformance.Captures;

/// <summary>An FST file, read as the VCD that GTKWave's <c>fst2vcd</c> makes of it.</summary>
internal sealed class FstConverter : ReadOnlyStream
{
    /// <summary>The program is stopped if it gives nothing for this long.</summary>
    static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    readonly CaptureSource source;
    readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("i2c-conform-");
    readonly Process process;
    readonly Timer watchdog;

    public FstConverter(CaptureSource source)
    {
        this.source = source;

        // The program unpacks into files beside its input, so it is given one in a folder of its own.
        var input = Path.Combine(folder.FullName, "capture.fst");
        LinkOrCopy(source, input);
        process = StartProgram(input);
        process.BeginErrorReadLine();
        watchdog = new Timer(_ => process.Kill());
    }

    /// <summary>An FST file begins with a header block, or with a block that wraps the whole file in gzip.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head)
    {
        // A block begins with a byte for its type and eight for its length. A header's are 0 and 329.
        var isHeaderBlock = head is [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49, ..];

        // A wrapper has the type 0xFE, and eight more bytes for the unpacked length.
        const int WrappedStart = 17;
        var isWrapper = head is [0xFE, 0, ..] && head.Length > WrappedStart;
        return isHeaderBlock || (isWrapper && CaptureSource.StartsAsGzip(head[WrappedStart..]));
    }

    public override int Read(Span<byte> buffer)
    {
        watchdog.Change(LongestSilence, Timeout.InfiniteTimeSpan);
        var count = process.StandardOutput.BaseStream.Read(buffer);
        if (count == 0)
            process.WaitForExit();
        watchdog.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        if (count > 0 || process.ExitCode == 0)
            return count;
        throw source.Error(
            "fst2vcd cannot read this FST file. It is damaged, or the simulator did not close it. "
                + "Dump it again, or as VCD."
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

    static void LinkOrCopy(CaptureSource source, string destination)
    {
        if (source.PlainPath is { } path && !OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(destination, path);
            return;
        }
        using var content = source.OpenBytes();
        using var copy = File.Create(destination);
        content.CopyTo(copy);
    }

    Process StartProgram(string input)
    {
        var start = new ProcessStartInfo("fst2vcd", ["-f", input])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            folder.Delete(recursive: true);
            throw source.Error(
                "reading FST needs fst2vcd, which comes with GTKWave. On Debian: sudo apt-get install gtkwave"
            );
        }
    }
}
