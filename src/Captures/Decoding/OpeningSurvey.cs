namespace I2cConformance.Captures;

/// <summary>
/// Infers the speed mode, and what to do about spikes, from the opening of a capture. Each depends on the other, so
/// the opening is decoded with a trial filter, and again without if that took anything out.
/// </summary>
internal sealed class OpeningSurvey
{
    readonly Timebase timebase;
    readonly Time resolution;
    readonly bool isAnalog;
    readonly SpeedSurvey filtered;
    readonly bool hasSpikes;
    readonly bool clockIsAsShortAsSpikes;

    public OpeningSurvey(List<Block<LevelChange>> opening, Timebase timebase, Time resolution, bool isAnalog)
    {
        this.timebase = timebase;
        this.resolution = resolution;
        this.isAnalog = isAnalog;
        var trial = new SpikeRemover(SpikeRemover.Limit);
        filtered = SpeedOf(trial.Apply(opening));
        hasSpikes = trial.Removed.Count > 0;
        Mode = filtered.Mode;
        if (!hasSpikes)
            return;

        var unfiltered = SpeedOf(opening);
        var hasShortPhases = unfiltered.SawClocks && unfiltered.ShorterPhase < SpikeRemover.Limit;
        clockIsAsShortAsSpikes = hasShortPhases && unfiltered.WholeBytes >= filtered.WholeBytes;
        if (clockIsAsShortAsSpikes)
            Mode = unfiltered.Mode;
    }

    /// <summary>The mode that the opening's clock suggests.</summary>
    public Mode Mode { get; }

    /// <summary>Only the inputs of Fast-mode and Fast-mode Plus must suppress pulses of up to 50 ns.</summary>
    public SpikeHandling SpikeHandlingIn(Mode mode)
    {
        if (clockIsAsShortAsSpikes)
            return new(Filter: null) { ClockIsAsShort = true };
        if (mode == Mode.Standard)
            return new(Filter: null) { CountAsEdges = hasSpikes };
        if (mode >= Mode.HighSpeed)
            return new(Filter: null);

        // No pulse can measure less than the resolution, so a filter for narrower ones would do nothing.
        var widest = WidestSpike(mode);
        return new(widest > resolution ? new SpikeRemover(widest) : null);
    }

    SpeedSurvey SpeedOf(IEnumerable<Block<LevelChange>> changes)
    {
        var survey = new SpeedSurvey();
        CaptureDecoder.OfMessages(resolution, isAnalog, survey.Take).Decode(changes);
        return survey;
    }

    /// <summary>
    /// A sampled pulse that measures a little over 50 ns may truly be under it. It counts as a spike too, if it cannot
    /// be a legal high phase, nor come near a phase of this capture's clock.
    /// </summary>
    Time WidestSpike(Mode mode)
    {
        if (timebase is not Timebase.Sampled { Period: var period })
            return SpikeRemover.Limit;
        var widened = SpikeRemover.Limit + resolution;

        // A logic analyser measures only whole numbers of samples.
        var wholeSamplesBelow = period * ((widened.Picoseconds - 1) / period.Picoseconds);
        var longestMeasured = isAnalog ? widened : wholeSamplesBelow;
        var longestTrue = longestMeasured + resolution;
        var cannotBeClock = longestTrue <= Limits.Of(mode).High && longestTrue <= filtered.ShorterPhase * 4 / 5;
        return cannotBeClock ? widened : SpikeRemover.Limit;
    }
}
