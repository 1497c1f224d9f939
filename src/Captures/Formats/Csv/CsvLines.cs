using System.Text;

namespace I2cConformance.Captures;

/// <summary>
/// The lines of a text file that are not blank, whatever ends them. This is a hot loop, so each line is only a place
/// in one buffer.
/// </summary>
internal sealed class CsvLines(CaptureSource source) : IDisposable
{
    const int LongestLine = 1 << 16;
    const int LongestLineEnd = 2;
    const byte DosEndOfFile = 0x1A;

    readonly Stream stream = source.OpenText();
    readonly byte[] buffer = new byte[4 * LongestLine];
    int lineStart;
    int lineEnd;
    int nextLineStart;
    int filled;
    bool hasStreamEnded;

    public ReadOnlySpan<byte> Line => buffer.AsSpan(lineStart, lineEnd - lineStart);

    public string Text => Encoding.UTF8.GetString(Line);

    /// <summary>The line's number, counted from 1.</summary>
    public long Number { get; private set; }

    /// <summary>No line end follows, so this may be only the start of a line.</summary>
    public bool MayBeCut { get; private set; }

    ReadOnlySpan<byte> Unread => buffer.AsSpan(nextLineStart, filled - nextLineStart);

    /// <summary>False at the end of the file.</summary>
    public bool MoveNext()
    {
        do
        {
            if (Unread.Length <= LongestLine + LongestLineEnd && !hasStreamEnded)
                Refill();
            if (Unread.IsEmpty)
                return false;
            TakeLine();
            TrimLine();
        } while (Line.IsEmpty);
        return true;
    }

    public void Dispose() => stream.Dispose();

    void TakeLine()
    {
        var unread = Unread;
        var lineBreak = unread.IndexOfAny((byte)'\r', (byte)'\n');
        MayBeCut = lineBreak < 0;
        Number++;
        var length = MayBeCut ? unread.Length : lineBreak;
        if (length > LongestLine)
            throw source.Error(Number, $"the line is longer than the limit of 64 KiB. {CaptureFiles.WhatToExport}");
        lineStart = nextLineStart;
        lineEnd = lineStart + length;
        var breakLength = unread[length..].StartsWith("\r\n"u8) ? 2 : 1;
        nextLineStart = MayBeCut ? filled : lineEnd + breakLength;
    }

    /// <summary>Drops a byte order mark from the start of the line, and padding from its end.</summary>
    void TrimLine()
    {
        var byteOrderMark = "\uFEFF"u8;
        if (Line.StartsWith(byteOrderMark))
            lineStart += byteOrderMark.Length;
        while (lineEnd > lineStart && buffer[lineEnd - 1] is (byte)' ' or 0 or DosEndOfFile)
            lineEnd--;
    }

    void Refill()
    {
        var kept = Unread.Length;
        Unread.CopyTo(buffer);
        nextLineStart = 0;
        filled = kept + stream.ReadUpTo(buffer.AsSpan(kept));
        hasStreamEnded = filled < buffer.Length;
    }
}
