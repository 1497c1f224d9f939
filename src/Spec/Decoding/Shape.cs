using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>All that the built-in rules see of a pulse or a data change.</summary>
internal readonly record struct Shape(long A, long B, long C, long D, long E, long F)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash() => (ulong)(A + B * 3 + C * 17 + D * 97 + E * 521 + F) * 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape OfPulse(in RawPulse beat, in RawPulse previous, bool hasPrevious, bool isHighSpeed)
    {
        var (at, since) = (beat.Began.Picoseconds, hasPrevious ? -1L : 0);
        return new(
            beat.Low.Picoseconds ^ (isHighSpeed ? -1 : 0),
            beat.Rose.Picoseconds - at,
            beat.Ended.Picoseconds - at ^ (beat.Stretched ? -1 : 0),
            at - previous.Began.Picoseconds & since,
            at - previous.Rose.Picoseconds & since,
            at - previous.Ended.Picoseconds & since
        );
    }

    /// <summary>No pulse's shape ends in -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape OfChange(Time fell, Ramp edge, Time rose, Time ownLow, Role by, bool isHighSpeed) =>
        new(
            (edge.Left - fell).Picoseconds ^ (isHighSpeed ? -1 : 0),
            (edge.Reached - fell).Picoseconds,
            (rose - fell).Picoseconds,
            ownLow.Picoseconds,
            (long)by,
            -1
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(in Shape other) =>
        (A ^ other.A | B ^ other.B | C ^ other.C | D ^ other.D | E ^ other.E | F ^ other.F) == 0;
}
