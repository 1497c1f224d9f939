namespace I2cConformance.Captures;

/// <summary>One sample of an analog channel.</summary>
/// <param name="Channel">Its index among the channels that were asked for.</param>
/// <param name="Volts">NaN begins a gap in the data.</param>
/// <param name="At">When it was taken.</param>
internal readonly record struct AnalogSample(int Channel, float Volts, Time At)
{
    /// <summary>
    /// Refills a block with evenly spaced samples, the first of which is <paramref name="firstTick"/> ticks after
    /// <paramref name="origin"/>.
    /// </summary>
    public static void Refill(
        Block<AnalogSample> block,
        int channel,
        ReadOnlySpan<float> volts,
        Time origin,
        TickScale scale,
        long firstTick
    )
    {
        block.Clear();
        for (var index = 0; index < volts.Length; index++)
            block.Add(new AnalogSample(channel, volts[index], origin + scale.TimeOf(firstTick + index)));
    }
}
