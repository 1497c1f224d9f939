using Microsoft.Win32.SafeHandles;

namespace I2cConformance.Captures;

/// <summary>Copies a stream to a nameless temporary file, so that it can be read again and in any order.</summary>
internal static class TemporaryCopy
{
    const long MostBytes = 16L << 30;
    const int BufferSize = 1 << 16;

    /// <param name="content">What to copy.</param>
    /// <param name="name">What messages call it.</param>
    public static SafeFileHandle Of(Stream content, string name)
    {
        var path = Path.GetTempFileName();
        var copy = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);

        // The open handle keeps the bytes, and nothing is left behind however the process ends.
        File.Delete(path);

        var buffer = new byte[BufferSize];
        var length = 0L;
        for (var count = content.Read(buffer); count > 0; count = content.Read(buffer))
        {
            if (length >= MostBytes)
            {
                throw new InputException(
                    $"{name}: this is longer than the limit of 16 GiB for a temporary copy. Save it as a plain file."
                );
            }
            RandomAccess.Write(copy, buffer.AsSpan(0, count), length);
            length += count;
        }
        return copy;
    }
}
