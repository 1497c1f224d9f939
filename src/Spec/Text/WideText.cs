using System.Text;

namespace I2cConformance.Spec;

/// <summary>Recognises UTF-16 and UTF-32, with or without a byte order mark.</summary>
internal static class WideText
{
    /// <summary>Null for anything else.</summary>
    public static Encoding? EncodingOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
