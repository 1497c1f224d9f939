using System.IO.Hashing;

namespace I2cConformance.Captures;

/// <summary>Turns the identifier of a VCD's signal into a number, which is quicker to compare than text.</summary>
internal static class VcdIdentifier
{
    /// <summary>An identifier of up to so many bytes is its own key.</summary>
    public const int LongestShort = 7;

    /// <summary>
    /// The key of a short identifier is its bytes, the first lowest. That of a long one is a hash with its top bit
    /// set, which no short one has.
    /// </summary>
    public static long KeyOf(ReadOnlySpan<byte> identifier)
    {
        if (identifier.Length > LongestShort)
            return (long)XxHash3.HashToUInt64(identifier) | long.MinValue;
        var key = 0L;
        for (var index = 0; index < identifier.Length; index++)
            key |= (long)identifier[index] << (8 * index);
        return key;
    }
}
