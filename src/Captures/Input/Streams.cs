using Microsoft.Win32.SafeHandles;

namespace I2cConformance.Captures;

/// <summary>A stream that needs only to say how it is read.</summary>
internal abstract class ReadingStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get; set; }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>One reader's own position in a file that several share.</summary>
internal sealed class FileView(SafeFileHandle file, Action<double> progress) : ReadingStream
{
    public override bool CanSeek => true;

    public override long Length { get; } = RandomAccess.GetLength(file);

    public override int Read(Span<byte> buffer)
    {
        if (Position < 0)
            throw new InvalidDataException("It points to a place before its own start.");
        var count =
            Position < Length
                ? RandomAccess.Read(file, buffer[..(int)Math.Min(buffer.Length, Length - Position)], Position)
                : 0;
        Position += count;
        progress(count > 0 ? (double)Position / Length : 1);
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + origin switch
            {
                SeekOrigin.Begin => 0,
                SeekOrigin.Current => Position,
                _ => Length,
            };
}

/// <summary>Passes on at most so many bytes of another stream, and tells how many there were once it is read to its end.</summary>
internal sealed class WatchedStream(Stream inner, long most = long.MaxValue, Action<long>? onEnd = null) : ReadingStream
{
    public override int Read(Span<byte> buffer)
    {
        var count = Position < most ? inner.Read(buffer[..(int)Math.Min(buffer.Length, most - Position)]) : 0;
        Position += count;
        if (count == 0 && !buffer.IsEmpty)
            onEnd?.Invoke(Position);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
