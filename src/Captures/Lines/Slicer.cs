namespace I2cConformance.Captures;

/// <summary>
/// Turns volts into edges. An edge runs from the last crossing of the old level's threshold to the first crossing of
/// the new one's, so noise can only shorten it, and a runt that does not get there is no edge.
/// </summary>
/// <param name="supplies">For each channel.</param>
/// <param name="hasClock">
/// The first channel is SCL. Its edges are put in order so that it is low for as long as it is not high, and SDA moving
/// during a slow edge is data. Any other edge counts at its middle.
/// </param>
internal sealed class Slicer(List<double> supplies, bool hasClock)
{
    const double LowShare = 0.3,
        HighShare = 0.7;

    /// <summary>How many edges wait for a channel that lingers between the levels.</summary>
    const int MostWaiting = 1 << 16;

    readonly Track[] tracks = [.. supplies.Select(supply => new Track(supply * LowShare, supply * HighShare))];
    readonly PriorityQueue<(int Channel, bool? Level, Ramp Ramp), Time> waiting = new();
    Change last = new(Time.Zero - Ticks.Latest * 2, 0, 0);

    public IEnumerable<Change> Slice(IEnumerable<Block<Reading>> readings)
    {
        foreach (var block in readings)
        {
            Take(block.Items);
            while (waiting.TryPeek(out _, out var at) && (IsSettled(at) || waiting.Count > MostWaiting))
                yield return Release();
        }
        while (waiting.Count > 0)
            yield return Release();
    }

    void Take(ReadOnlySpan<Reading> readings)
    {
        foreach (var reading in readings)
        {
            var track = tracks[reading.Channel];
            if (track.Left is not null || !track.Rests(reading.Volts))
                Move(track, reading);
            (track.At, track.Volts) = (reading.At, reading.Volts);
        }
    }

    void Move(Track track, Reading reading)
    {
        var volts = reading.Volts;
        bool? zone =
            volts <= track.Low ? false
            : volts >= track.High ? true
            : null;
        if (!float.IsFinite(volts) || track.Level is null)
        {
            zone = float.IsFinite(volts) ? zone : null;
            if (zone != track.Level)
                waiting.Enqueue(
                    (reading.Channel, track.Level = zone, new(reading.At, reading.At)),
                    reading.At + new Time(zone is null ? 1 : 0)
                );
            track.Left = null;
        }
        else if (zone == track.Level)
            track.Left = null;
        else
        {
            track.Left ??= track.Crossing(track.Level.Value ? track.High : track.Low, reading);
            if (zone is { } isHigh)
            {
                var ramp = new Ramp(track.Left.Value, track.Crossing(isHigh ? track.High : track.Low, reading));
                waiting.Enqueue(
                    (reading.Channel, isHigh, ramp),
                    hasClock && reading.Channel == 0
                        ? isHigh
                            ? ramp.Reached
                            : ramp.Left
                        : ramp.Left + (ramp.Reached - ramp.Left) / 2
                );
                (track.Level, track.Left) = (isHigh, null);
            }
        }
    }

    /// <summary>No channel can still give an edge that is earlier.</summary>
    bool IsSettled(Time at)
    {
        foreach (var track in tracks)
            if ((track.Left ?? track.At) <= at)
                return false;
        return true;
    }

    Change Release()
    {
        waiting.TryDequeue(out var edge, out var at);
        var mask = 1UL << edge.Channel;
        return last = new(
            Time.Max(at, last.At + new Time(1)),
            edge.Level == true ? last.High | mask : last.High & ~mask,
            edge.Level == false ? last.Low | mask : last.Low & ~mask
        )
        {
            Ramp = edge.Ramp,
        };
    }

    sealed class Track(double low, double high)
    {
        public double Low => low;

        public double High => high;

        public bool? Level { get; set; }

        /// <summary>When it left that level, if it has.</summary>
        public Time? Left { get; set; }

        public Time At { get; set; } = Time.Zero - Ticks.Latest * 2;

        public double Volts { get; set; }

        public bool Rests(float volts) =>
            float.IsFinite(volts) && Level is { } isHigh && (isHigh ? volts >= high : volts <= low);

        public Time Crossing(double threshold, Reading next) =>
            At
            + new Time(
                (long)((next.At - At).Picoseconds * Math.Clamp((threshold - Volts) / (next.Volts - Volts), 0, 1))
            );
    }
}
