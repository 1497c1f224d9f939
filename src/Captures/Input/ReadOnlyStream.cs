namespace I2cConformance.Captures;

/// <summary>The base of streams that cannot be written. A derived class needs only to say how it is read.</summary>
internal abstract class ReadOnlyStream : Stream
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

    /// <summary>As much of the buffer as can be filled from here without going past <paramref name="end"/>.</summary>
    protected Span<byte> LimitedTo(long end, Span<byte> buffer) =>
        buffer[..(int)Math.Min(buffer.Length, end - Position)];
}
