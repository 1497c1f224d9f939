namespace I2cConformance.Captures;

/// <summary>
/// Infers the speed mode from the clock: the slowest mode that allows the fastest whole message. A message's speed is
/// that of most of its bytes, and a byte's that of most of its clocks, so a fault in a few does not excuse itself.
/// </summary>
internal sealed class SpeedSurvey
{
    /// <summary>Bytes beyond these add nothing to an average.</summary>
    const int Averaged = 500;

    static readonly Time[] Periods = [Limits.Of(Mode.Standard).Period, Limits.Of(Mode.Fast).Period];

    /// <summary>Messages for each mode: those of whole bytes, and the others.</summary>
    readonly long[] whole = new long[3],
        ragged = new long[3];
    readonly (int Runs, double Periods, double Phases)[] sums = new (int, double, double)[3];

    public long WholeBytes { get; private set; }

    public bool SawClocks => sums[0].Runs + sums[1].Runs + sums[2].Runs > 0;

    public Mode Mode =>
        (Mode)(
            Array.FindLastIndex(whole, count => count > 0) is >= 0 and var fastest
                ? fastest
                : Array.IndexOf(ragged, ragged.Max())
        );

    /// <summary>The usual clock of that mode's bytes. Null if there are too few clocks to tell.</summary>
    public double? Hertz => sums[(int)Mode] is { Runs: > 0 } sum ? 1e12 * sum.Runs / sum.Periods : null;

    /// <summary>The shorter phase of that clock.</summary>
    public Time Phase => sums[(int)Mode] is { Runs: > 0 } sum ? new((long)(sum.Phases / sum.Runs)) : Time.Zero;

    /// <summary>How many whole messages would fit a slower mode.</summary>
    public (long Slower, long All) Messages => (whole[..(int)Mode].Sum(), whole.Sum());

    public void Take(Segment segment)
    {
        if (segment.IsHighSpeed)
            return;
        Span<int> votes = [0, 0, 0];
        foreach (var item in segment.Bytes.AsSpan())
            votes[ModeOf(item.RawPulses, segment.Resolution)]++;
        if (segment is { Bytes.Count: 0, LooseBits.Count: > 1 })
            votes[ModeOf([.. segment.LooseBits.Select(pulse => pulse.RawPulse)], segment.Resolution)]++;
        var mode =
            votes[2] >= Math.Max(votes[0], votes[1]) ? 2
            : votes[1] >= votes[0] ? 1
            : 0;
        (segment.LooseBits.Count == 0 ? whole : ragged)[mode] += votes[mode] > 0 ? 1 : 0;
        WholeBytes += segment.LooseBits.Count == 0 ? segment.Bytes.Count : 0;
    }

    /// <summary>Over several clocks the resolution counts only once, so the mean can tell what no single period can.</summary>
    int ModeOf(ReadOnlySpan<RawPulse> pulses, Time resolution)
    {
        var (count, mode) = (pulses.Length - 1, 0);
        for (; mode < Periods.Length; mode++)
        {
            var (limit, seemShort, areShort) = (Periods[mode], 0, 0);
            for (var i = 0; i < count; i++)
            {
                var period = pulses[i + 1].Rose - pulses[i].Rose;
                (seemShort, areShort) = (
                    seemShort + (period < limit ? 1 : 0),
                    areShort + (period + resolution < limit ? 1 : 0)
                );
            }
            if (
                2 * areShort <= count
                && (2 * seemShort <= count || (pulses[count].Rose - pulses[0].Rose + resolution) / count >= limit)
            )
                break;
        }
        if (sums[mode].Runs < Averaged)
            Average(pulses, resolution, ref sums[mode]);
        return mode;
    }

    static void Average(
        ReadOnlySpan<RawPulse> pulses,
        Time resolution,
        ref (int Runs, double Periods, double Phases) sum
    )
    {
        var (periods, phases) = (new long[pulses.Length - 1], new long[pulses.Length - 1]);
        for (var i = 0; i < periods.Length; i++)
            (periods[i], phases[i]) = (
                (pulses[i + 1].Rose - pulses[i].Rose).Picoseconds,
                Time.Min(pulses[i].High, pulses[i + 1].Low).Picoseconds
            );

        // A pause is no part of the clock's speed.
        var (usual, steady, total) = (Ranked(periods, (periods.Length - 1) / 2), 0, 0.0);
        foreach (var period in periods)
            if (period <= usual + usual / 4 + resolution.Picoseconds)
                (steady, total) = (steady + 1, total + period);
        sum = (sum.Runs + 1, sum.Periods + total / steady, sum.Phases + Ranked(phases, phases.Length / 2));
    }

    /// <summary>Of a few values, the one that sorting would put at this index.</summary>
    static long Ranked(long[] values, int index)
    {
        var found = long.MinValue;
        foreach (var value in values)
        {
            var smaller = 0;
            foreach (var other in values)
                smaller += other < value ? 1 : 0;
            found = smaller <= index ? Math.Max(found, value) : found;
        }
        return found;
    }
}
