using System.Runtime.CompilerServices;
using System.Text;

namespace I2cConformance.Captures;

/// <summary>Splits a VCD at white space. This is a hot loop, so each token is only a place in one buffer.</summary>
internal sealed class VcdTokens(Stream stream, CaptureSource source) : IDisposable
{
    public const int LongestToken = 1 << 20;

    /// <summary>This byte and all below it count as white space.</summary>
    public const byte Space = (byte)' ';

    const int FirstBufferSize = 1 << 17;

    /// <summary>What the largest buffer has room for, besides two tokens.</summary>
    const int SpareRoom = 1 << 12;

    const byte DosEndOfFile = 0x1A;

    byte[] buffer = new byte[FirstBufferSize];
    int filled;
    int start;
    int end;
    int previousStart;
    int previousEnd;

    /// <summary>How many lines ended before what is in the buffer.</summary>
    long linesDropped;
    bool hasStreamEnded;

    public ReadOnlySpan<byte> Token => buffer.AsSpan(start, end - start);

    public string Text => Encoding.UTF8.GetString(Token);

    /// <summary>The token before this one.</summary>
    public ReadOnlySpan<byte> Previous => buffer.AsSpan(previousStart, previousEnd - previousStart);

    /// <summary>What has been read ahead of this token.</summary>
    public ReadOnlySpan<byte> Rest => buffer.AsSpan(end, filled - end);

    /// <summary>Nothing follows this token, not even a line end, so it may be only the start of one.</summary>
    public bool MayBeCut { get; private set; }

    /// <summary>The file ends inside a line.</summary>
    public bool EndsMidLine =>
        hasStreamEnded && filled > 0 && buffer[filled - 1] is not ((byte)'\n' or (byte)'\r' or DosEndOfFile);

    /// <summary>False at the end of the file.</summary>
    public bool MoveNext()
    {
        previousStart = start;
        previousEnd = end;
        FindToken(from: end);

        // A token that reaches the end of the buffer may go on in what has not been read.
        while (end == filled)
        {
            Refill();
            if (hasStreamEnded)
            {
                MayBeCut |= end > start;
                return end > start;
            }
            FindToken(from: start);
        }
        return true;
    }

    /// <summary>Moves to the next token that is this keyword. False if the file ends first.</summary>
    public bool SkipTo(string keyword)
    {
        while (MoveNext())
        {
            if (Is(keyword))
                return true;
        }
        return false;
    }

    /// <summary>Passes over so many bytes of <see cref="Rest"/>, which must be whole tokens.</summary>
    public void SkipBytes(int count)
    {
        end += count;
        start = end;
    }

    public bool Is(string keyword) => Ascii.EqualsIgnoreCase(Token, keyword);

    /// <summary>An error that names the line of this token.</summary>
    public InputException Error(string cause) => source.Error(LinesBefore(start) + 1, cause);

    public void Dispose() => stream.Dispose();

    long LinesBefore(int offset) => linesDropped + buffer.AsSpan(0, offset).Count((byte)'\n');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void FindToken(int from)
    {
        // The unsigned comparisons spare the compiler its own checks of the index.
        var bytes = buffer.AsSpan(0, filled);
        var offset = from;
        while ((uint)offset < (uint)bytes.Length && bytes[offset] <= Space)
            offset++;
        start = offset;
        while ((uint)offset < (uint)bytes.Length && bytes[offset] > Space)
            offset++;
        end = offset;
    }

    void Refill()
    {
        if (hasStreamEnded)
            return;
        if (end - start > LongestToken)
            throw Error("a word is longer than the limit of 1 MiB.");
        DropWhatIsUsed();

        // No more is read than would show the token to be too long.
        var room = Math.Min(buffer.Length - filled, LongestToken + 1 - (end - start));
        var count = stream.ReadUpTo(buffer.AsSpan(filled, room));
        filled += count;
        hasStreamEnded = count == 0;
    }

    /// <summary>
    /// Moves the previous token, and what there is of this one, to the front of the buffer. If there is nothing of
    /// this one, the last byte is kept, since <see cref="EndsMidLine"/> needs it.
    /// </summary>
    void DropWhatIsUsed()
    {
        var keepFrom = Math.Max(previousEnd, Math.Min(start, filled - 1));
        var previous = Previous;
        var kept = buffer.AsSpan(keepFrom, filled - keepFrom);
        linesDropped = LinesBefore(keepFrom);

        if (previous.Length + kept.Length > buffer.Length / 2)
            buffer = new byte[Math.Min(buffer.Length * 2, previous.Length + LongestToken + SpareRoom)];
        previous.CopyTo(buffer);
        kept.CopyTo(buffer.AsSpan(previous.Length));

        previousStart = 0;
        previousEnd = previous.Length;
        start = previousEnd + (start - keepFrom);
        filled = previousEnd + kept.Length;
        end = filled;
    }
}
