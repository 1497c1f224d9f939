using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random data and lengths, for masters and slaves alike.</summary>
internal static class DataGen
{
    /// <summary>Single bytes, of which half have a telling bit pattern.</summary>
    public static Gen<byte> Bytes { get; } =
        Gen.OneOf(Gen.Choose(0, byte.MaxValue).Select(value => (byte)value), Gen.Elements(Patterns.ToArray()));

    /// <summary>All bits alike, the first or the last bit unlike the rest, and bits that alternate.</summary>
    public static ReadOnlySpan<byte> Patterns => [0x00, 0xFF, 0x80, 0x01, 0x7F, 0xFE, 0x55, 0xAA];

    /// <inheritdoc cref="MessageSampler.Data"/>
    public static Gen<byte[]> Data(Gen<int> lengths) =>
        lengths.SelectMany(length => MessageSampler.AsGen(sampler => sampler.Data(length)));

    /// <inheritdoc cref="MessageSampler.AnyLength"/>
    public static Gen<int> Lengths(int least, int most) =>
        MessageSampler.AsGen(sampler => sampler.AnyLength(least, most));
}
