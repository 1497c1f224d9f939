namespace I2cConformance.Captures;

/// <summary>Passes on the bytes of another stream, and counts them.</summary>
/// <param name="inner">It is closed with this stream.</param>
/// <param name="mostBytes">This stream ends after so many.</param>
/// <param name="onEnd">Is given the count when a read finds the end.</param>
internal sealed class CountingStream(Stream inner, long mostBytes = long.MaxValue, Action<long>? onEnd = null)
    : ReadOnlyStream
{
    public override int Read(Span<byte> buffer)
    {
        var count = Position < mostBytes ? inner.Read(LimitedTo(mostBytes, buffer)) : 0;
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
