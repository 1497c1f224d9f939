using System.Text;

namespace I2cConformance.Captures;

/// <summary>The lines of a text file that are not blank, whatever ends them.</summary>
internal sealed class CsvLines(Source source) : IDisposable
{
    const int LongestLine = 1 << 16;

    readonly Stream stream = source.Text();
    readonly byte[] buffer = new byte[4 * LongestLine];
    int start,
        end,
        next,
        filled;
    bool atEnd;

    public ReadOnlySpan<byte> Line => buffer.AsSpan(start, end - start);

    public string Text => Encoding.UTF8.GetString(Line);

    /// <summary>Counted from 1.</summary>
    public long Number { get; private set; }

    /// <summary>No line end follows, so this may be only the start of a line.</summary>
    public bool MayBeCut { get; private set; }

    public bool Next()
    {
        while (true)
        {
            if (filled - next <= LongestLine + 2 && !atEnd)
                Refill();
            if (next == filled)
                return false;
            var length = buffer.AsSpan(next, filled - next).IndexOfAny((byte)'\r', (byte)'\n');
            (start, end, MayBeCut, Number) = (next, length < 0 ? filled : next + length, length < 0, Number + 1);
            if (end - start > LongestLine)
                throw source.Error(Number, $"the line is longer than the limit of 64 KiB. {CaptureFiles.WhatToExport}");
            next = MayBeCut ? filled : end + (buffer.AsSpan(end, filled - end).StartsWith("\r\n"u8) ? 2 : 1);
            start += Line.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
            while (end > start && buffer[end - 1] is (byte)' ' or 0 or 0x1A)
                end--;
            if (end > start)
                return true;
        }
    }

    public void Dispose() => stream.Dispose();

    void Refill()
    {
        buffer.AsSpan(next, filled - next).CopyTo(buffer);
        (filled, next) = (filled - next, 0);
        filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        atEnd = filled < buffer.Length;
    }
}
