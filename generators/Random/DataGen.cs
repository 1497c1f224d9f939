using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random data and lengths, for masters and slaves alike.</summary>
internal static class DataGen
{
    static readonly Gen<byte> AnyBytes = Gen.Choose(byte.MinValue, byte.MaxValue).Select(value => (byte)value);

    /// <summary>All bits alike, the first or the last bit unlike the rest, and bits that alternate.</summary>
    static readonly Gen<byte> PatternBytes = Gen.Elements<byte>(0x00, 0xFF, 0x80, 0x01, 0x7F, 0xFE, 0x55, 0xAA);

    static readonly Gen<byte> MostlyPatternBytes = Gen.Frequency((2, PatternBytes), (1, AnyBytes));

    static readonly Func<int, Gen<byte[]>> DataOfLength = GenCache.Of<int, byte[]>(BuildData);

    /// <summary>Single bytes, of which half have a telling bit pattern.</summary>
    public static Gen<byte> Bytes { get; } = Gen.OneOf(AnyBytes, PatternBytes);

    /// <summary>Data that is random, or mostly telling bit patterns, or one byte over and over.</summary>
    public static Gen<byte[]> Data(Gen<int> lengths) => lengths.SelectMany(DataOfLength);

    /// <summary>Lengths in a range. A third are its ends, or lengths at which buffers fill.</summary>
    public static Gen<int> Lengths(int least, int most)
    {
        int[] boundaries = [.. BoundaryLengths.All.Where(length => length > least && length < most), least, most];
        return Gen.Frequency((2, Gen.Choose(least, most)), (1, Gen.Elements(boundaries)));
    }

    static Gen<byte[]> BuildData(int length) =>
        Gen.Frequency(
            (5, AnyBytes.ArrayOf(length)),
            (3, MostlyPatternBytes.ArrayOf(length)),
            (1, Bytes.Select(value => Enumerable.Repeat(value, length).ToArray()))
        );
}
