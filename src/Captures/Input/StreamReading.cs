namespace I2cConformance.Captures;

/// <summary>Ways to read a stream that may end at any point.</summary>
internal static class StreamReading
{
    /// <summary>Fills the buffer, unless the stream ends first, and gives how many bytes were read.</summary>
    public static int ReadUpTo(this Stream stream, Span<byte> buffer) =>
        stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);

    /// <summary>Gives the first <paramref name="length"/> bytes, or all of them if there are fewer.</summary>
    public static byte[] ReadHeadAndClose(this Stream stream, int length)
    {
        using (stream)
        {
            var head = new byte[length];
            var count = stream.ReadUpTo(head);
            return head[..count];
        }
    }
}
