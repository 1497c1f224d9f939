using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace I2cConformance.Captures;

/// <summary>
/// The hot loop of reading a VCD. It knows only whole times, and plain values with short identifiers, which are nearly
/// all of a dump. It stops at anything else, errors too, and leaves that to <see cref="VcdBodyReader"/>.
/// </summary>
internal sealed class VcdFastPath(VcdSignals signals, TickScale scale)
{
    /// <summary>An item is read only if so many bytes are at hand, so that no step needs to look for the end.</summary>
    const int WindowBytes = 128;

    const int VectorBytes = 16;

    /// <summary>After this offset, a window has too little room for more digits and an identifier.</summary>
    const int LastOffsetOfDigits = WindowBytes - 3 * VectorBytes;

    /// <summary>What a step gives in place of a length when it leaves an item unread.</summary>
    const int NotRead = 0;

    /// <summary>Reads as far into the text as it can, and gives how many bytes that was.</summary>
    public int Read(ReadOnlySpan<byte> text)
    {
        var offset = 0;
        while (offset + WindowBytes <= text.Length)
        {
            var window = text.Slice(offset, WindowBytes);
            var length = window[0] switch
            {
                (byte)'#' => ReadTime(window),
                (byte)'0' or (byte)'1' or (byte)'x' or (byte)'z' => ReadValue(window, window[..1], identifierStart: 1),
                (byte)'b' => ReadVector(window),
                <= VcdTokens.Space => 1,
                _ => NotRead,
            };
            if (length == NotRead)
                break;
            offset += length;
        }
        return offset;
    }

    /// <summary>Reads a time such as <c>#1200</c>, and gives its length with the white space after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int ReadTime(ReadOnlySpan<byte> window)
    {
        var length = WordLength(window);
        var ticks = 0L;
        var highestDigit = 0u;
        foreach (var letter in window[1..length])
        {
            ticks = ticks * 10 + (letter - '0');
            highestDigit = Math.Max(highestDigit, (uint)(letter - '0'));
        }
        if (length is 1 or VectorBytes || highestDigit > 9 || ticks > scale.MostTicks)
            return NotRead;
        var time = scale.TimeOf(ticks);
        if (time < signals.Now || !signals.HasRoom)
            return NotRead;
        signals.MoveTo(time);
        return length + 1;
    }

    /// <summary>Reads a value such as <c>b0110 !</c>, and gives its length with the white space after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int ReadVector(ReadOnlySpan<byte> window)
    {
        var partLength = WordLength(window);
        var digitsEnd = partLength;
        while (partLength == VectorBytes)
        {
            if (digitsEnd > LastOffsetOfDigits)
                return NotRead;
            partLength = WordLength(window[digitsEnd..]);
            digitsEnd += partLength;
        }
        return ReadValue(window, window[1..digitsEnd], identifierStart: digitsEnd + 1);
    }

    /// <summary>
    /// Reads the identifier of a value, and gives the length of both with the white space after them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int ReadValue(ReadOnlySpan<byte> window, ReadOnlySpan<byte> value, int identifierStart)
    {
        var identifier = window[identifierStart..];
        var length = WordLength(identifier);
        if (length is 0 or > VcdIdentifier.LongestShort)
            return NotRead;

        // This is what VcdIdentifier.KeyOf gives, in a single load.
        var key = BinaryPrimitives.ReadInt64LittleEndian(identifier) & ((1L << (8 * length)) - 1);
        if (signals.MayBeWatched(key))
            signals.Set(key, value);
        return identifierStart + length + 1;
    }

    /// <summary>How many of the first 16 bytes come before any white space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static int WordLength(ReadOnlySpan<byte> text)
    {
        var isSpace = Vector128.LessThanOrEqual(Vector128.Create(text), Vector128.Create(VcdTokens.Space));
        return BitOperations.TrailingZeroCount(isSpace.ExtractMostSignificantBits() | (1 << VectorBytes));
    }
}
