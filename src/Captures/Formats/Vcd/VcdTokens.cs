using System.Text;

namespace I2cConformance.Captures;

/// <summary>Splits a VCD at white space.</summary>
internal sealed class VcdTokens(Stream stream, Source source) : IDisposable
{
    public const int LongestToken = 1 << 20;

    byte[] buffer = new byte[1 << 17];
    int start,
        end,
        filled,
        previousStart,
        previousEnd;
    long linesDropped;
    bool atEnd;

    public ReadOnlySpan<byte> Token => buffer.AsSpan(start, end - start);

    /// <summary>The token before this one.</summary>
    public ReadOnlySpan<byte> Previous => buffer.AsSpan(previousStart, previousEnd - previousStart);

    /// <summary>Nothing follows this token, not even a line end, so it may be only the start of one.</summary>
    public bool MayBeCut { get; private set; }

    /// <summary>The file ends inside a line.</summary>
    public bool EndsMidLine => atEnd && filled > 0 && buffer[filled - 1] is not ((byte)'\n' or (byte)'\r' or 0x1A);

    public string Text => Encoding.UTF8.GetString(Token);

    /// <summary>What has been read ahead of this token.</summary>
    public ReadOnlySpan<byte> Rest => buffer.AsSpan(end, filled - end);

    /// <summary>Passes over whole tokens of <see cref="Rest"/>.</summary>
    public void Skip(int count) => start = end += count;

    public bool Next()
    {
        (previousStart, previousEnd) = (start, end);
        var from = end;
        while (true)
        {
            var bytes = buffer.AsSpan(0, filled);
            while ((uint)from < (uint)bytes.Length && bytes[from] <= ' ')
                from++;
            var to = from;
            while ((uint)to < (uint)bytes.Length && bytes[to] > ' ')
                to++;
            (start, end) = (from, to);
            if (to < bytes.Length)
                return true;
            if (!Refill())
            {
                MayBeCut |= end > start;
                return end > start;
            }
            from = start;
        }
    }

    public bool Is(string keyword) => Ascii.EqualsIgnoreCase(Token, keyword);

    public InputException Error(string cause) =>
        source.Error(linesDropped + buffer.AsSpan(0, start).Count((byte)'\n') + 1, cause);

    public void Dispose() => stream.Dispose();

    /// <summary>Keeps the previous token and what there is of this one, and the last byte if that is all.</summary>
    bool Refill()
    {
        if (atEnd)
            return false;
        if (end - start > LongestToken)
            throw Error("a word is longer than the limit of 1 MiB.");
        var keepFrom = Math.Max(previousEnd, Math.Min(start, filled - 1));
        var (previous, kept) = (previousEnd - previousStart, filled - keepFrom);
        linesDropped += buffer.AsSpan(0, keepFrom).Count((byte)'\n');
        var next =
            previous + kept > buffer.Length / 2
                ? new byte[Math.Min(buffer.Length * 2, previous + LongestToken + (1 << 12))]
                : buffer;
        Previous.CopyTo(next);
        buffer.AsSpan(keepFrom, kept).CopyTo(next.AsSpan(previous));
        (buffer, previousStart, previousEnd, start, end, filled) = (
            next,
            0,
            previous,
            start - keepFrom + previous,
            previous + kept,
            previous + kept
        );
        var room = buffer.AsSpan(filled, Math.Min(buffer.Length - filled, LongestToken + 1 - (end - start)));
        var count = stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        (filled, atEnd) = (filled + count, count == 0);
        return !atEnd;
    }
}
