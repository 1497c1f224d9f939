namespace I2cConformance.Captures;

/// <summary>
/// One pass over a capture's two lines. It first looks at their opening for what the file does not say: the sample
/// rate, the speed mode, and so which pulses are spikes. The opening is kept, so the file is still read only once.
/// </summary>
internal sealed class Playback : IDisposable
{
    readonly Capture capture;
    readonly ReadAhead reader;
    readonly List<Block<Change>> opening = [];

    Playback(Probes probes, Wiring wiring, Mode? mode, string purpose)
    {
        (capture, Wiring) = (probes.Capture, wiring);
        reader = new(probes.Read([wiring.Scl, wiring.Sda], purpose));
        for (var count = 0; count < Block.Capacity / 2 && reader.Next() is { } block; count += block.Count)
        {
            opening.Add(new(block.Count));
            opening[^1].Add(block.Items);
        }
        IsAnalog = wiring.Channels[0].IsAnalog;
        Timebase = capture.TimebaseOf(wiring.Channels);
        if (Timebase is Timebase.RateUnstated)
            Timebase = SampleGrid.Of(Edges());

        // A crossing is interpolated, and for a sharp edge that can be 0.7 of a sample out at each end of an interval.
        Resolution = IsAnalog ? Timebase.Resolution * 3 / 2 : Timebase.Resolution;
        if (Timebase is Timebase.Untimed)
            return;
        var trial = new SpikeFilter(SpikeFilter.Limit);
        var (filtered, raw) = (Survey(trial.Filter(opening)), trial.Count > 0 ? Survey(opening) : null);
        ClockIsSpikes =
            raw is { SawClocks: true } && raw.Phase < SpikeFilter.Limit && raw.WholeBytes >= filtered.WholeBytes;
        Mode = mode ?? (ClockIsSpikes ? raw! : filtered).Mode;
        HasUnfilteredSpikes = Mode == Mode.Standard && trial.Count > 0 && !ClockIsSpikes;
        Spikes =
            Mode is Mode.Standard or >= Mode.HighSpeed || ClockIsSpikes ? null
            : WidestSpike(filtered.Phase) is var widest && widest > Resolution ? new(widest)
            : null;
    }

    public Wiring Wiring { get; private set; }

    public Timebase Timebase { get; }

    public Time Resolution { get; }

    public bool IsAnalog { get; }

    public Mode Mode { get; }

    /// <summary>Null if nothing is filtered.</summary>
    public SpikeFilter? Spikes { get; }

    /// <summary>The clock is so fast that a spike filter would take it out.</summary>
    public bool ClockIsSpikes { get; }

    public bool HasUnfilteredSpikes { get; }

    /// <summary>Where the traffic makes sense only the other way round, it overrules the file's names, but not the user.</summary>
    /// <param name="probes">The capture.</param>
    /// <param name="wiring">Its lines.</param>
    /// <param name="mode">Null to go by the opening.</param>
    /// <param name="purpose">What the pass is for.</param>
    public static Playback Begin(Probes probes, Wiring wiring, Mode? mode, string purpose)
    {
        var playback = new Playback(probes, wiring, mode, purpose);
        if (TrafficSurvey.Of(playback.opening, 2) is not [{ Scl: 1, IsSound: true }])
            return playback;
        if (wiring.How == Found.AsGiven)
        {
            playback.Wiring = wiring with
            {
                Notes = ["The traffic makes sense only with --scl and --sda the other way round."],
            };
            return playback;
        }
        playback.Dispose();
        return new(
            probes,
            new(wiring.Sda, wiring.Scl, Found.ByTraffic)
            {
                Notes =
                [
                    .. wiring.Notes,
                    "The signals' names say the opposite of the traffic. The probes may have been swapped.",
                ],
            },
            mode,
            purpose
        );
    }

    /// <summary>The file stops at this instant, so SDA's change may have lost the fall of SCL that came with it.</summary>
    public bool MayBeCutAt(Time at) => capture.LastInstantMayBePartial && capture.End == at;

    public Follower Play(
        Action<Element> emit,
        History? history = null,
        PulseCache? cache = null,
        Action<Time>? poweredUp = null
    )
    {
        var follower = new Follower(Resolution, IsAnalog, emit, history, cache) { PoweredUp = poweredUp };
        follower.Follow(Spikes?.Filter(All()) ?? All());
        return follower;
    }

    public void Dispose() => reader.Dispose();

    IEnumerable<Block<Change>> All()
    {
        foreach (var block in opening)
            yield return block;
        while (reader.Next() is { } block)
            yield return block;
    }

    List<Time> Edges()
    {
        var changes = opening.SelectMany(block => block.Items.ToArray());
        return
        [
            .. changes
                .Zip(changes.Skip(1))
                .Where(pair => (pair.First.High & pair.Second.Low | pair.First.Low & pair.Second.High) != 0)
                .Select(pair => pair.Second.At),
        ];
    }

    SpeedSurvey Survey(IEnumerable<Block<Change>> changes)
    {
        var survey = new SpeedSurvey();
        new Follower(Resolution, IsAnalog, element =>
        {
            if (element is Segment segment)
                survey.Take(segment);
        }).Follow(changes);
        return survey;
    }

    /// <summary>A pulse that may be under tSP counts as a spike too, if it cannot be a legal pulse or one of this clock's.</summary>
    Time WidestSpike(Time phase)
    {
        if (Timebase is not Timebase.Sampled { Period: var period })
            return SpikeFilter.Limit;
        var widest = SpikeFilter.Limit + Resolution;
        var longestTrue = (IsAnalog ? widest : period * ((widest.Picoseconds - 1) / period.Picoseconds)) + Resolution;
        return longestTrue <= Limits.Of(Mode).High && longestTrue <= phase * 4 / 5 ? widest : SpikeFilter.Limit;
    }
}
