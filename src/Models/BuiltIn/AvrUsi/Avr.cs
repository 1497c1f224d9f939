namespace I2cConformance.Models;

/// <summary>What differs from one AVR, or one build of its firmware, to the next.</summary>
/// <param name="Hertz">The CPU clock.</param>
/// <param name="Latency">
/// The cycles from a flag being set to the first statement of its handler, saving registers included.
/// </param>
/// <param name="HoldsAtOnce">
/// The overflow hold pulls a high SCL down, and does not wait for its fall. The data sheets do not say which it does.
/// </param>
internal sealed record Avr(double Hertz = 8e6, int Latency = 24, bool HoldsAtOnce = true)
{
    const double NanosecondsPerSecond = 1e9;
    const double PicosecondsPerSecond = 1e12;

    public static Avr Of(ModelSettings settings)
    {
        var usual = new Avr();
        return new Avr(
            Hertz: settings.Hertz("cpu") ?? usual.Hertz,
            Latency: settings.Number("latency", least: 4, most: 10_000) ?? usual.Latency,
            HoldsAtOnce: settings.Choice("overflow_hold", "at-once", "at-fall") == 0
        );
    }

    /// <summary>How long some cycles take, to the nearest nanosecond.</summary>
    public Time TimeOf(long cycles) => Time.Ns((long)Math.Round(cycles * NanosecondsPerSecond / Hertz));

    /// <summary>The fewest cycles that take at least this long.</summary>
    public int CyclesFor(Time time) => (int)Math.Ceiling(time.Picoseconds * Hertz / PicosecondsPerSecond);
}
