namespace I2cConformance.Captures;

/// <summary>The range of times that a capture may have, and their units.</summary>
internal static class CaptureTime
{
    public const double PicosecondsPerSecond = 1e12;

    /// <summary>For sums in <see cref="decimal"/>, which are exact.</summary>
    public const decimal ExactPicosecondsPerSecond = 1e12m;

    /// <summary>What to tell the user of a time that is out of range.</summary>
    public const string TooLate = "a time is past the limit of 10 days.";

    const int SecondsPerDay = 86_400;

    /// <summary>Far enough from the largest time that sums and small multiples of intervals cannot overflow.</summary>
    public static Time Latest => Time.Seconds(10 * SecondsPerDay);

    /// <summary>An instrument's times are negative before its trigger.</summary>
    public static Time Earliest => Time.Zero - Latest;

    /// <summary>The least that two times can differ by.</summary>
    public static Time Picosecond => new(Picoseconds: 1);

    /// <summary>Null if the time is out of range, or is not a number.</summary>
    public static Time? FromPicoseconds(double picoseconds) =>
        Math.Abs(picoseconds) <= Latest.Picoseconds ? new Time((long)Math.Round(picoseconds)) : null;
}
