using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>Remembers the latest fall and rise of SCL, and who held the line low between them.</summary>
internal sealed class SclTracker(DeviceRoles roles)
{
    Time fell;
    Ramp rise;
    Sample atRise;
    Time masterReleased;
    Time slaveReleased;

    public LowPhase LowPhase => new(fell, rise);

    /// <summary>SCL stayed low after the master let go of it. Bare lines never show that.</summary>
    public bool WasStretched => roles.Masters != 0 && masterReleased < atRise.At;

    public bool SdaAtRise => atRise.Drives.Sda;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteReleases(DriveChange change, Time at)
    {
        if (change.IsReleasedBy(roles.Masters, Line.Scl))
            masterReleased = at;
        if (change.IsReleasedBy(roles.Slaves, Line.Scl))
            slaveReleased = at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fall(Time at)
    {
        fell = at;

        // A slave that never pulls SCL in this low phase has held it for no time.
        slaveReleased = at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rise(Ramp ramp, Sample sample)
    {
        rise = ramp;
        atRise = sample;
    }

    /// <summary>
    /// For how much of the low phase a device held SCL itself. For an unknown one, that is all of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Time HeldLowBy(Role role) =>
        role switch
        {
            Role.Master => masterReleased - fell,
            Role.Slave => slaveReleased - fell,
            _ => rise.Left - fell,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RawPulse PulseEndingAt(Time nextFall) =>
        new(
            fell,
            rise,
            nextFall,
            Stretch: WasStretched ? atRise.At - masterReleased : Time.Zero,
            MasterHoldsSda: atRise.Drives.IsHeldBy(roles.Masters, Line.Sda),
            OthersHoldSda: atRise.Drives.IsHeldBy(~roles.Masters, Line.Sda)
        );
}
