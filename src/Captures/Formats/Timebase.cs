using System.Globalization;

namespace I2cConformance.Captures;

/// <summary>What a capture's times are worth.</summary>
internal abstract record Timebase
{
    const double SlowestRate = 1e3,
        FastestRate = 1e12;

    Timebase() { }

    /// <summary>A simulator's times.</summary>
    public sealed record Exact : Timebase;

    /// <param name="Hertz">The sample rate.</param>
    /// <param name="Rounding">How far the file may have moved two samples against each other in writing their times.</param>
    public sealed record Sampled(double Hertz, Time Rounding = default) : Timebase
    {
        /// <summary>The file does not give the rate. It is the slowest that fits the edges.</summary>
        public bool IsInferred { get; init; }

        public Time Period => new((long)Math.Ceiling(1e12 / Hertz - 1e-6));
    }

    /// <summary>True times of samples whose rate the file does not give.</summary>
    public sealed record RateUnstated : Timebase;

    /// <summary>Only the order of events is known. A nanosecond stands for each step.</summary>
    /// <param name="Why">A sentence.</param>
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

    /// <summary>For a file that numbers its samples.</summary>
    public Ticks SampleTicks =>
        this is Sampled sampled ? Ticks.Of(1e12m / (decimal)sampled.Hertz) : Ticks.Of(Untimed.Step.Picoseconds);

    public static bool IsPlausible(double hertz) => hertz is >= SlowestRate and <= FastestRate;

    /// <summary>For a file that numbers its samples.</summary>
    public static Timebase OfRate(double? hertz) =>
        hertz switch
        {
            null => new Untimed("The file gives no sample rate.", IsSampled: true),
            { } rate when IsPlausible(rate) => new Sampled(rate),
            { } rate => new Untimed(
                $"The file's sample rate, {Words.Frequency(rate)}, cannot be right.",
                IsSampled: true,
                rate is >= 1e-3 and < SlowestRate ? 1 / (decimal)rate : 1
            ),
        };

    /// <summary>For a file that gives each sample's time.</summary>
    public static Timebase OfTimes(double? hertz, Time rounding) =>
        hertz is { } rate && IsPlausible(rate) ? new Sampled(rate, rounding) : new RateUnstated();

    /// <summary>An instant as the file has it.</summary>
    public decimal Seconds(Time at) =>
        this is Untimed untimed ? at.Picoseconds / 1000m * untimed.StatedSeconds : at.Picoseconds / 1e12m;

    /// <summary>An instant for people to read.</summary>
    public string Instant(Time at) =>
        this is Untimed untimed
            ? string.Create(CultureInfo.InvariantCulture, $"{untimed.Unit} {at.Nanoseconds}")
            : string.Create(CultureInfo.InvariantCulture, $"{Seconds(at):0.000000000} s");

    /// <summary>A duration for people to read.</summary>
    public string Length(Time length) =>
        this is Untimed untimed ? Words.Count(length.Nanoseconds, untimed.Unit) : length.ToString();
}
