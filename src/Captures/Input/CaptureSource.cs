using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace I2cConformance.Captures;

/// <summary>The bytes of one file, which can be read more than once. A pipe is first copied to a file.</summary>
internal sealed class CaptureSource : IDisposable
{
    const string StandardInputPath = "-";
    const string StandardInputName = "standard input";

    readonly Action<double> progress;
    SafeFileHandle file;
    bool isGzip;

    CaptureSource(string name, string? fullPath, SafeFileHandle file, Action<double> progress)
    {
        this.file = file;
        this.progress = progress;
        isGzip = StartsAsGzip(Stored().ReadHeadAndClose(2));
        Name = name;
        PlainPath = isGzip ? null : fullPath;
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Where another program can find the content as it is. Null for a pipe or for gzip data.</summary>
    public string? PlainPath { get; }

    /// <summary>The gzip data was read as far as it goes, and its end is missing.</summary>
    public bool IsCutShort { get; private set; }

    /// <param name="path">A file, or <c>-</c> for standard input.</param>
    /// <param name="openStandardInput">Is called only if the path asks for standard input.</param>
    /// <param name="progress">Is told how far into the file a read has come, from 0 to 1.</param>
    public static CaptureSource Open(string path, Func<Stream> openStandardInput, Action<double> progress)
    {
        try
        {
            if (path == StandardInputPath)
                return OfPipe(StandardInputName, openStandardInput(), progress);
            var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            if (CanSeek(file))
                return new(path, Path.GetFullPath(path), file, progress);
            using var pipe = new FileStream(file, FileAccess.Read);
            return OfPipe(path, pipe, progress);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error, Directory.Exists(path));
        }
    }

    public static bool StartsAsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <summary>Opens the content at its start, unpacked if it is gzip.</summary>
    public Stream OpenBytes()
    {
        if (!isGzip)
            return Stored();
        var unpacked = new GZipStream(Stored(), CompressionMode.Decompress);
        return new CountingStream(unpacked, onEnd: CheckGzipLength);
    }

    /// <summary>Opens the content as UTF-8. It may begin with a byte order mark.</summary>
    public Stream OpenText()
    {
        var wideEncoding = WideText.EncodingOf(OpenBytes().ReadHeadAndClose(4));
        return wideEncoding is null
            ? OpenBytes()
            : Encoding.CreateTranscodingStream(OpenBytes(), wideEncoding, Encoding.UTF8);
    }

    /// <summary>Opens the content for a format that cannot be read in order. Gzip data is first unpacked.</summary>
    public Stream OpenSeekable()
    {
        if (isGzip)
        {
            using var packed = file;
            using var content = OpenBytes();
            file = TemporaryCopy.Of(content, Name);
            isGzip = false;
        }
        return Stored();
    }

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public InputException Error(long line, string cause) => new($"{Name}:{line}: {cause}");

    public void Dispose() => file.Dispose();

    static CaptureSource OfPipe(string name, Stream pipe, Action<double> progress) =>
        new(name, fullPath: null, TemporaryCopy.Of(pipe, name), progress);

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

    FileView Stored() => new(file, progress);

    /// <summary>
    /// GZipStream does not notice that its data is cut short, so the length is checked here. The last four bytes of
    /// a whole file give the length modulo 4 GiB, or that of the last member where several were joined.
    /// </summary>
    void CheckGzipLength(long unpackedLength)
    {
        const long LargestJoinedFile = 1 << 30;
        Span<byte> trailer = stackalloc byte[sizeof(uint)];
        RandomAccess.Read(file, trailer, Math.Max(0, RandomAccess.GetLength(file) - trailer.Length));
        var statedLength = BinaryPrimitives.ReadUInt32LittleEndian(trailer);
        var mayBeLastMember = statedLength <= unpackedLength && unpackedLength <= LargestJoinedFile;
        IsCutShort = statedLength != (uint)unpackedLength && !mayBeLastMember;
    }
}
