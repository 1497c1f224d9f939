using System.Globalization;
using static I2cConformance.Captures.CaptureTime;

namespace I2cConformance.Captures;

/// <summary>How far a capture's times can be trusted.</summary>
internal abstract record Timebase
{
    /// <summary>In hertz. A stated rate below this is taken for a setting that nobody made.</summary>
    const double SlowestRate = 1e3;

    /// <summary>In hertz. It is one sample a picosecond.</summary>
    public const double FastestRate = 1e12;

    /// <summary>In hertz. Below this the time of a sample could overflow.</summary>
    public const double SlowestUsableRate = 1e-3;

    Timebase() { }

    /// <summary>A simulator's times.</summary>
    public sealed record Exact : Timebase;

    /// <summary>The times of an instrument's samples.</summary>
    /// <param name="Hertz">The sample rate.</param>
    /// <param name="Rounding">How far the file may have moved two samples apart in writing their times.</param>
    public sealed record Sampled(double Hertz, Time Rounding = default) : Timebase
    {
        /// <summary>Keeps an error in the division from adding a picosecond to a period that is whole.</summary>
        const double DivisionError = 1e-6;

        /// <summary>The file does not give the rate. It is the slowest that fits the edges.</summary>
        public bool IsInferred { get; init; }

        public Time Period => new((long)Math.Ceiling(PicosecondsPerSecond / Hertz - DivisionError));
    }

    /// <summary>The true times of samples whose rate the file does not give.</summary>
    public sealed record RateUnstated : Timebase;

    /// <summary>Only the order of events is known. A nanosecond stands for each step.</summary>
    /// <param name="Why">A sentence that says why there are no times.</param>
    /// <param name="IsSampled">The steps are samples, not a simulator's ticks.</param>
    /// <param name="StatedSeconds">What the file says that a step lasts, or 1.</param>
    public sealed record Untimed(string Why, bool IsSampled, decimal StatedSeconds = 1) : Timebase
    {
        public static Time Step => Time.Ns(1);

        public string Unit => IsSampled ? "sample" : "tick";
    }

    /// <summary>How far a measured interval may be from the true one.</summary>
    public Time Resolution =>
        this switch
        {
            Sampled sampled => sampled.Period + sampled.Rounding,
            Untimed { IsSampled: true } => Untimed.Step,
            _ => Time.Zero,
        };

    /// <summary>Turns the number of a sample into its time.</summary>
    public TickScale SampleScale =>
        this is Sampled sampled
            ? TickScale.Of(ExactPicosecondsPerSecond / (decimal)sampled.Hertz)
            : TickScale.Of(Untimed.Step.Picoseconds);

    public static bool IsPlausible(double hertz) => hertz is >= SlowestRate and <= FastestRate;

    /// <summary>The timebase of a file that numbers its samples.</summary>
    public static Timebase OfRate(double? hertz)
    {
        if (hertz is not { } rate)
            return new Untimed("The file gives no sample rate.", IsSampled: true);
        if (IsPlausible(rate))
            return new Sampled(rate);
        var why = $"The file's sample rate, {Words.Frequency(rate)}, cannot be right.";
        var statedSeconds = rate is >= SlowestUsableRate and < SlowestRate ? 1 / (decimal)rate : 1;
        return new Untimed(why, IsSampled: true, statedSeconds);
    }

    /// <summary>The timebase of a file that gives each sample's time.</summary>
    public static Timebase OfTimes(double? hertz, Time rounding) =>
        hertz is { } rate && IsPlausible(rate) ? new Sampled(rate, rounding) : new RateUnstated();

    /// <summary>An instant in the seconds that the file has, even if they cannot be right.</summary>
    public decimal Seconds(Time at) =>
        this is Untimed untimed
            ? at.Picoseconds / (decimal)Untimed.Step.Picoseconds * untimed.StatedSeconds
            : at.Picoseconds / ExactPicosecondsPerSecond;

    /// <summary>An instant for people to read.</summary>
    public string DescribeInstant(Time at) =>
        this is Untimed untimed
            ? string.Create(CultureInfo.InvariantCulture, $"{untimed.Unit} {at.Nanoseconds}")
            : string.Create(CultureInfo.InvariantCulture, $"{Seconds(at):0.000000000} s");

    /// <summary>A duration for people to read.</summary>
    public string DescribeLength(Time length) =>
        this is Untimed untimed ? Words.Count(length.Nanoseconds, untimed.Unit) : length.ToString();
}
