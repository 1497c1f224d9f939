using System.Text;

namespace I2cConformance.Models;

/// <summary>Reads the small text files that users write, however their editor saved them.</summary>
internal static class TextFile
{
    const int Mebibyte = 1 << 20;
    const char ByteOrderMark = '\uFEFF';
    const char DosEndOfFile = '\u001A';

    static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The text of a file of at most so many bytes, with <c>\n</c> for its line ends.</summary>
    /// <exception cref="InputException">The file cannot be read, is too large, or is not text.</exception>
    public static string Read(string path, int most = Mebibyte)
    {
        var text = Decode(ReadBytes(path, most), path);
        if (text.Contains('\0'))
            throw new InputException($"{path}: this is not a text file.");
        return text.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile).ReplaceLineEndings("\n");
    }

    /// <summary>The contents of a file of at most so many bytes.</summary>
    /// <exception cref="InputException">The file cannot be read, or is too large.</exception>
    public static byte[] ReadBytes(string path, int most = Mebibyte)
    {
        try
        {
            using var stream = File.OpenRead(path);

            // A pipe or a device has no length to ask for. One byte more than the limit shows a file to be too large.
            var hasLength = stream.CanSeek && stream.Length > 0;
            var expected = hasLength ? Math.Min(stream.Length, most) : most;
            var buffer = new byte[expected + 1];
            var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (length > most)
                throw new InputException($"{path}: the file is larger than the limit of {most / Mebibyte} MiB.");
            return buffer[..length];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error, Directory.Exists(path));
        }
    }

    static string Decode(byte[] bytes, string path)
    {
        var encoding = WideText.EncodingOf(bytes) ?? StrictUtf8;
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            var before = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length));
            var line = before.Count((byte)'\n') + 1;
            throw new InputException($"{path}:{line}: this is not UTF-8 or UTF-16 text. Save the file as UTF-8.");
        }
    }
}
