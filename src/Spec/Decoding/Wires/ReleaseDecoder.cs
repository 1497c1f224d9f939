using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>Gives out a <see cref="LineRelease"/> whenever a device lets go of a line, or drives it high.</summary>
/// <param name="roles">The trace's devices.</param>
/// <param name="here">Gives the present place.</param>
/// <param name="emit">Is given each element.</param>
internal sealed class ReleaseDecoder(DeviceRoles roles, Func<Place> here, Action<Element> emit)
{
    LineRelease? firstUnopposed;
    LineRelease? firstOpposed;

    /// <summary>The mask of the devices whose releases are wanted.</summary>
    public int Watched { get; set; } = roles.MaskOf(null);

    /// <summary>
    /// Up to the next <see cref="Flush"/>, the first plain release stands for all like it, and counts them in its
    /// <see cref="LineRelease.Times"/>. That spares an element or two for each clock.
    /// </summary>
    public bool MergesLikeReleases { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Feed(DriveChange change, Time at)
    {
        if (change.IsReleasedBy(Watched, Line.Scl) || change.After.SclHigh != 0)
            Decode(change, Line.Scl, at);
        if (change.IsReleasedBy(Watched, Line.Sda) || change.After.SdaHigh != 0)
            Decode(change, Line.Sda, at);
    }

    public void Flush()
    {
        firstUnopposed = null;
        firstOpposed = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Decode(DriveChange change, Line line, Time at)
    {
        // Nearly every time, one device lets go just as one did before.
        var letGo = change.Before.PullingLow(line) & ~change.After.PullingLow(line) & Watched;
        var like = change.After.IsHigh(line) ? firstUnopposed : firstOpposed;
        if (like is not null && change.After.DrivingHigh(line) == 0 && int.IsPow2(letGo))
            like.Times++;
        else
            DecodeEachDevice(change, line, at);
    }

    void DecodeEachDevice(DriveChange change, Line line, Time at)
    {
        var (before, after) = change;
        var isOpposed = !after.IsHigh(line);
        var drivingHigh = after.DrivingHigh(line);

        var letGo = before.PullingLow(line) & ~after.PullingLow(line);
        var beganDrivingHigh = drivingHigh & ~before.DrivingHigh(line);
        var newlyOpposed = before.IsHigh(line) && isOpposed ? drivingHigh : 0;

        var remaining = (letGo | beganDrivingHigh | newlyOpposed) & Watched;
        while (remaining != 0)
        {
            var lowestDevice = remaining & -remaining;
            remaining &= ~lowestDevice;
            var level = (drivingHigh & lowestDevice) != 0 ? Level.High : Level.Released;
            Emit(at, line, level, isOpposed, lowestDevice);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Emit(Time at, Line line, Level level, bool isOpposed, int device)
    {
        var mayMerge = MergesLikeReleases && level == Level.Released;
        ref var first = ref isOpposed ? ref firstOpposed : ref firstUnopposed;
        if (mayMerge && first is not null)
        {
            first.Times++;
            return;
        }
        var release = new LineRelease(at, line, level, isOpposed) { Place = here(), By = roles.RoleOf(device) };
        if (mayMerge)
            first = release;
        emit(release);
    }
}
