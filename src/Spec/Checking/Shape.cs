using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// The key of the <see cref="PulseCache"/>: all that the built-in rules see of a pulse or a data change. A built-in
/// rule on either must look at nothing else, or two elements with one shape could get different verdicts.
/// </summary>
/// <param name="EdgeBegan">When SCL, or for a data change SDA, left its old level. Times count from SCL's fall.</param>
/// <param name="EdgeEnded">When it reached the new one.</param>
/// <param name="Ended">The next edge of SCL: its fall for a pulse, and its rise for a data change.</param>
/// <param name="Context">When the pulse before began, or how long a data change's maker held SCL low.</param>
/// <param name="PreviousRose">When the pulse before rose.</param>
/// <param name="PreviousEnded">When the pulse before ended.</param>
/// <param name="Traits">The bits below, and who made a data change.</param>
internal readonly record struct Shape(
    Time EdgeBegan,
    Time EdgeEnded,
    Time Ended,
    Time Context,
    Time PreviousRose,
    Time PreviousEnded,
    int Traits
)
{
    const int HighSpeed = 1;
    const int Stretched = 2;
    const int OfDataChange = 4;
    const int RoleShift = 3;

    public static Shape Of(Pulse pulse) =>
        OfPulse(pulse.RawPulse, pulse.Previous, pulse.HasPrevious, pulse.IsHighSpeed);

    public static Shape Of(DataChange change)
    {
        var edge = new Ramp(change.Began, change.At);
        return OfChange(change.SclFell, edge, change.SclRose, change.OwnLow, change.By, change.IsHighSpeed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape OfPulse(in RawPulse pulse, in RawPulse previous, bool hasPrevious, bool isHighSpeed)
    {
        var fell = pulse.Began;
        return new(
            pulse.Rise.Left - fell,
            pulse.Rise.Reached - fell,
            pulse.Ended - fell,
            hasPrevious ? previous.Began - fell : Time.Zero,
            hasPrevious ? previous.Rose - fell : Time.Zero,
            hasPrevious ? previous.Ended - fell : Time.Zero,
            (isHighSpeed ? HighSpeed : 0) | (pulse.Stretched ? Stretched : 0)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Shape OfChange(Time fell, Ramp edge, Time rose, Time ownLow, Role by, bool isHighSpeed) =>
        new(
            edge.Left - fell,
            edge.Reached - fell,
            rose - fell,
            ownLow,
            PreviousRose: Time.Zero,
            PreviousEnded: Time.Zero,
            OfDataChange | (isHighSpeed ? HighSpeed : 0) | ((int)by << RoleShift)
        );

    /// <summary>A multiplicative hash, so its top bits are the well-mixed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash()
    {
        const ulong goldenRatio = 0x9E3779B97F4A7C15;
        var times = EdgeBegan + EdgeEnded * 3 + Ended * 17 + Context * 97 + PreviousRose * 521;
        return (ulong)(times.Picoseconds + Traits) * goldenRatio;
    }

    /// <summary>Equality, without the comparers that a record's own would call for each clock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSame(in Shape other) =>
        EdgeBegan.Picoseconds == other.EdgeBegan.Picoseconds
        && EdgeEnded.Picoseconds == other.EdgeEnded.Picoseconds
        && Ended.Picoseconds == other.Ended.Picoseconds
        && Context.Picoseconds == other.Context.Picoseconds
        && PreviousRose.Picoseconds == other.PreviousRose.Picoseconds
        && PreviousEnded.Picoseconds == other.PreviousEnded.Picoseconds
        && Traits == other.Traits;
}
