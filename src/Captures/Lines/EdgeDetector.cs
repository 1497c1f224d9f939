using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// Turns volts into edges. An edge runs from the last crossing of the old level's threshold to the first crossing of
/// the new one's. So noise can only shorten it, and a runt pulse that does not get there is no edge. This is a hot
/// loop, so each channel's state is updated in place.
/// </summary>
/// <param name="supplies">The volts of each channel's supply.</param>
/// <param name="firstIsScl">The first channel is SCL, whose edges are timed differently.</param>
internal sealed class EdgeDetector(List<double> supplies, bool firstIsScl)
{
    /// <summary>How many edges may wait for a channel that lingers between the levels.</summary>
    const int MostWaiting = 1 << 16;

    static readonly Time BeforeAnySample = CaptureTime.Earliest * 2;

    readonly ChannelState[] channels = [.. supplies.Select(supply => new ChannelState(supply))];

    /// <summary>The edges that have been found wait here until no channel can still give an earlier one.</summary>
    readonly PriorityQueue<DetectedEdge, Time> waiting = new();

    LevelChange lastGiven = new(BeforeAnySample, Levels: default);

    /// <summary>Gives a change for each edge, in strictly rising order of time.</summary>
    public IEnumerable<LevelChange> Detect(IEnumerable<Block<AnalogSample>> samples)
    {
        foreach (var block in samples)
        {
            Take(block.Items);
            while (waiting.TryPeek(out _, out var at) && (AllChannelsArePast(at) || waiting.Count > MostWaiting))
                yield return ReleaseEarliest();
        }
        while (waiting.Count > 0)
            yield return ReleaseEarliest();
    }

    void Take(ReadOnlySpan<AnalogSample> samples)
    {
        foreach (var sample in samples)
        {
            var channel = channels[sample.Channel];
            if (channel.LeftLevelAt is not null || !channel.StaysAtLevel(sample.Volts))
                Follow(channel, sample);
            channel.LastAt = sample.At;
            channel.LastVolts = sample.Volts;
        }
    }

    /// <summary>Takes a sample of a channel that is not resting at a level.</summary>
    void Follow(ChannelState channel, AnalogSample sample)
    {
        var level = channel.LevelOf(sample.Volts);
        if (level == channel.Level)
        {
            channel.LeftLevelAt = null;
            return;
        }
        if (channel.Level == LogicLevel.Unknown || !float.IsFinite(sample.Volts))
        {
            BeginOrEndGap(channel, sample, level);
            return;
        }
        channel.LeftLevelAt ??= channel.Crossing(channel.Level, sample);
        if (level == LogicLevel.Unknown)
            return;
        var ramp = new Ramp(channel.LeftLevelAt.Value, channel.Crossing(level, sample));
        var edge = new DetectedEdge(sample.Channel, level, ramp);
        waiting.Enqueue(edge, TimeOf(edge));
        channel.SettleAt(level);
    }

    /// <summary>A gap begins just after its sample, which may have the time of the last good one.</summary>
    void BeginOrEndGap(ChannelState channel, AnalogSample sample, LogicLevel level)
    {
        var at = level == LogicLevel.Unknown ? sample.At + CaptureTime.Picosecond : sample.At;
        waiting.Enqueue(new DetectedEdge(sample.Channel, level, new Ramp(sample.At, sample.At)), at);
        channel.SettleAt(level);
    }

    /// <summary>
    /// SCL counts as low for as long as it is not high, so that SDA moving during a slow edge of SCL is data, and not
    /// a START or STOP. Any other edge counts at its middle.
    /// </summary>
    Time TimeOf(DetectedEdge edge)
    {
        var (left, reached) = edge.Ramp;
        if (firstIsScl && edge.Channel == 0)
            return edge.Level == LogicLevel.High ? reached : left;
        return left + (reached - left) / 2;
    }

    bool AllChannelsArePast(Time at)
    {
        foreach (var channel in channels)
        {
            if ((channel.LeftLevelAt ?? channel.LastAt) <= at)
                return false;
        }
        return true;
    }

    LevelChange ReleaseEarliest()
    {
        waiting.TryDequeue(out var edge, out var at);
        var strictlyLater = Time.Max(at, lastGiven.At + CaptureTime.Picosecond);
        lastGiven = new LevelChange(strictlyLater, lastGiven.Levels.With(edge.Channel, edge.Level))
        {
            Ramp = edge.Ramp,
        };
        return lastGiven;
    }

    /// <summary>One channel's move to a level.</summary>
    readonly record struct DetectedEdge(int Channel, LogicLevel Level, Ramp Ramp);

    /// <summary>Where one channel is, against the standard's thresholds of 30 % and 70 % of the supply.</summary>
    sealed class ChannelState(double supply)
    {
        readonly double lowThreshold = supply * 0.3;
        readonly double highThreshold = supply * 0.7;

        /// <summary>The level that it reached last.</summary>
        public LogicLevel Level { get; private set; }

        /// <summary>When it left that level, if it is now between the thresholds.</summary>
        public Time? LeftLevelAt { get; set; }

        public Time LastAt { get; set; } = BeforeAnySample;

        public double LastVolts { get; set; }

        public void SettleAt(LogicLevel level)
        {
            Level = level;
            LeftLevelAt = null;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool StaysAtLevel(float volts) =>
            Level switch
            {
                LogicLevel.High => volts >= highThreshold && float.IsFinite(volts),
                LogicLevel.Low => volts <= lowThreshold && float.IsFinite(volts),
                _ => false,
            };

        public LogicLevel LevelOf(float volts)
        {
            if (!float.IsFinite(volts))
                return LogicLevel.Unknown;
            if (volts <= lowThreshold)
                return LogicLevel.Low;
            return volts >= highThreshold ? LogicLevel.High : LogicLevel.Unknown;
        }

        /// <summary>When a straight line from the last sample to the next crosses a level's threshold.</summary>
        public Time Crossing(LogicLevel level, AnalogSample next)
        {
            var threshold = level == LogicLevel.High ? highThreshold : lowThreshold;
            var share = Math.Clamp((threshold - LastVolts) / (next.Volts - LastVolts), 0, 1);
            return LastAt + new Time((long)((next.At - LastAt).Picoseconds * share));
        }
    }
}
