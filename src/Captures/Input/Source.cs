using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace I2cConformance.Captures;

/// <summary>The bytes of one file, which can be read more than once. A pipe is first copied to a temporary file.</summary>
internal sealed class Source : IDisposable
{
    public const string StandardInput = "-";

    const long MostCopied = 16L << 30;

    readonly Action<double> progress;
    SafeFileHandle file;
    bool isGzip;

    Source(string name, string? path, SafeFileHandle file, Action<double> progress)
    {
        (Name, Path, this.file, this.progress) = (name, path, file, progress);
        isGzip = Head(Stored(), 2) is [0x1F, 0x8B];
        Path = isGzip ? null : path;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Where another program can find the same bytes, if anywhere.</summary>
    public string? Path { get; }

    /// <summary>The gzip data was read to its end, and its end is missing.</summary>
    public bool IsCutShort { get; private set; }

    /// <param name="path">A file, or <see cref="StandardInput"/>.</param>
    /// <param name="input">Opens standard input.</param>
    /// <param name="progress">Is told how far into the file a read has come, from 0 to 1.</param>
    public static Source Open(string path, Func<Stream> input, Action<double> progress)
    {
        try
        {
            if (path == StandardInput)
                return new("standard input", null, Copy("standard input", input()), progress);
            var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            if (CanSeek(file))
                return new(path, System.IO.Path.GetFullPath(path), file, progress);
            using var pipe = new FileStream(file, FileAccess.Read);
            return new(path, null, Copy(path, pipe), progress);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error, Directory.Exists(path));
        }
    }

    public static byte[] Head(Stream stream, int length)
    {
        using (stream)
        {
            var head = new byte[length];
            return head[..stream.ReadAtLeast(head, length, throwOnEndOfStream: false)];
        }
    }

    /// <summary>The content from its start, unpacked if it is gzip.</summary>
    public Stream Bytes() =>
        isGzip
            ? new WatchedStream(new GZipStream(Stored(), CompressionMode.Decompress), onEnd: CheckGzipLength)
            : Stored();

    /// <summary>The content as UTF-8. It may begin with a byte order mark.</summary>
    public Stream Text() =>
        WideText.EncodingOf(Head(Bytes(), 4)) is { } encoding
            ? Encoding.CreateTranscodingStream(Bytes(), encoding, Encoding.UTF8)
            : Bytes();

    /// <summary>The content, for formats that cannot be read in order.</summary>
    public Stream Seekable()
    {
        if (isGzip)
        {
            using var packed = file;
            using var content = Bytes();
            (file, isGzip) = (Copy(Name, content), false);
        }
        return Stored();
    }

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public InputException Error(long line, string cause) => new($"{Name}:{line}: {cause}");

    public void Dispose() => file.Dispose();

    static bool CanSeek(SafeFileHandle file)
    {
        try
        {
            return RandomAccess.GetLength(file) >= 0;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }

    static SafeFileHandle Copy(string name, Stream content)
    {
        var path = System.IO.Path.GetTempFileName();
        var copy = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);

        // The open handle keeps the bytes, and nothing is left behind however the process ends.
        File.Delete(path);
        var (buffer, length) = (new byte[1 << 16], 0L);
        for (int count; (count = content.Read(buffer)) > 0; length += count)
            RandomAccess.Write(
                copy,
                length < MostCopied
                    ? buffer.AsSpan(0, count)
                    : throw new InputException(
                        $"{name}: this is longer than the limit of 16 GiB for a temporary copy. Save it as a plain file."
                    ),
                length
            );
        return copy;
    }

    FileView Stored() => new(file, progress);

    /// <summary>
    /// GZipStream takes a missing end for the end. The last four bytes should be the length modulo 4 GiB, or that of the
    /// last member where several were joined.
    /// </summary>
    void CheckGzipLength(long unpacked)
    {
        Span<byte> trailer = stackalloc byte[4];
        RandomAccess.Read(file, trailer, Math.Max(0, RandomAccess.GetLength(file) - 4));
        var stated = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        IsCutShort = stated != (uint)unpacked && (stated > unpacked || unpacked > 1 << 30);
    }
}
