using System.Text;

namespace I2cConformance.Models;

/// <summary>Reads the small text files that users write, however their editor saved them.</summary>
internal static class TextFile
{
    public const int MaxBytes = 1 << 20;

    static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static string Read(string path, int most = MaxBytes)
    {
        var bytes = ReadBytes(path, most);
        var encoding = WideText.EncodingOf(bytes) ?? StrictUtf8;
        try
        {
            var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A').ReplaceLineEndings("\n");
            return text.Contains('\0') ? throw new InputException($"{path}: this is not a text file.") : text;
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            throw new InputException($"{path}:{line}: this is not UTF-8 or UTF-16 text. Save the file as UTF-8.");
        }
    }

    public static byte[] ReadBytes(string path, int most = MaxBytes)
    {
        try
        {
            // A pipe or a device has no length to ask for.
            using var stream = File.OpenRead(path);
            var buffer = new byte[(stream.CanSeek && stream.Length > 0 ? Math.Min(stream.Length, most) : most) + 1];
            var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            return length <= most
                ? buffer[..length]
                : throw new InputException($"{path}: the file is larger than the limit of {most >> 20} MiB.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable(path, error, Directory.Exists(path));
        }
    }
}
