using FsCheck;
using FsCheck.Fluent;

namespace I2cConformance.Generators;

/// <summary>Random durations, for masters and slaves alike.</summary>
internal static class DurationGen
{
    public const int Steps = 10_000;

    /// <summary>Durations that are spread evenly over the orders of magnitude between two others.</summary>
    public static Gen<Time> Between(Time least, Time most) =>
        from step in Gen.Choose(0, Steps)
        select AtStep(step, least, most);

    /// <summary>The duration that is so many <see cref="Steps"/> from one to another, on a logarithmic scale.</summary>
    public static Time AtStep(int step, Time least, Time most)
    {
        var ratio = (double)most.Picoseconds / least.Picoseconds;
        var picoseconds = least.Picoseconds * Math.Pow(ratio, (double)step / Steps);
        return Time.Min(Durations.OnGrid(new Time((long)picoseconds)), CaseFile.MaxDuration);
    }

    /// <summary>Half are right at a limit, and half are any whole number of nanoseconds up to it.</summary>
    public static Gen<Time> AtOrBelow(Time limit)
    {
        var below = Gen.Choose(1, (int)limit.Nanoseconds).Select(nanoseconds => Time.Ns(nanoseconds));
        return Gen.OneOf(Gen.Constant(limit), below);
    }
}
