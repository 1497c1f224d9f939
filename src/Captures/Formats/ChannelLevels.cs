using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// The levels of up to 64 channels. Bit <c>n</c> of each mask is the <c>n</c>th channel that was asked for. A channel
/// that is in neither mask is unknown.
/// </summary>
internal readonly record struct ChannelLevels(ulong High, ulong Low)
{
    public const int MostChannels = 64;

    /// <summary>The channels that are either high or low.</summary>
    public ulong Known => High | Low;

    /// <summary>The mask that has every one of so many channels.</summary>
    public static ulong MaskOfAll(int channels) => ulong.MaxValue >> (MostChannels - channels);

    /// <summary>The same levels, but for that of one channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChannelLevels With(int channel, LogicLevel level)
    {
        var mask = 1UL << channel;
        return new(
            High: level == LogicLevel.High ? High | mask : High & ~mask,
            Low: level == LogicLevel.Low ? Low | mask : Low & ~mask
        );
    }

    /// <summary>The same as <c>!=</c>, but cheap enough for the readers' hot loops before they are optimised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool DiffersFrom(ChannelLevels other) => High != other.High || Low != other.Low;
}
