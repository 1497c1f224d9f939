namespace I2cConformance.Captures;

/// <summary>Says what was assumed of a capture, and what of it was left out.</summary>
internal static class CaptureNotes
{
    /// <summary>A clock up to this much over a mode's limit may well be meant for that mode.</summary>
    const double NearlySlower = 1.25;

    public static IEnumerable<string> OfNoLines(Capture capture) =>
        [
            .. CutShort(capture),
            $"{NoLines(capture)} If two signals are the lines, name them with --scl and --sda. {SignalLookup.Inventory(capture.Channels)}",
        ];

    public static IEnumerable<string> OfDecoding(Capture capture, Playback playback, Follower follower)
    {
        if (playback.Wiring.How == Found.ByTraffic || follower.Transactions == 0)
            yield return follower.Transactions == 0
                ? $"There is no START where {playback.Wiring}."
                : $"By the traffic, {playback.Wiring}.";
        if (playback.Timebase is Timebase.Untimed untimed)
            yield return $"{untimed.Why} The times only put things in order. Give --sample-rate for true ones.";
        foreach (var note in Common(capture, playback, follower))
            yield return note;
    }

    public static IEnumerable<string> OfCheck(
        Capture capture,
        Playback playback,
        Follower follower,
        CaptureReport report,
        SpeedSurvey speed,
        SupplyNoise? noise
    )
    {
        if (report.Clocks == 0)
            yield return $"There is no START with a clock after it. If these are not the lines, name them with --scl and --sda. {SignalLookup.Inventory(capture.Channels)}";
        foreach (var note in Common(capture, playback, follower))
            yield return note;
        if (report.Clocks == 0)
            yield break;
        if (playback.Timebase is Timebase.Untimed untimed)
            yield return $"{untimed.Why} The timing rules are off. To turn them on, {(untimed.IsSampled ? "" : "set a timescale, or ")}give --sample-rate{(untimed.IsSampled ? "" : " as ticks a second")}.";
        if (follower.StrayClocks > 0)
            yield return $"{Words.Count(follower.StrayClocks, "clock")} came before the first START or after a STOP, and {(follower.StrayClocks == 1 ? "was" : "were")} not judged.";
        if (noise?.Ignored is (> 0 and var count, var first))
            yield return $"{Words.Count(count, "START")} with no byte came as the supply seems to come or go, the first at {playback.Timebase.Instant(first)}, and {(count == 1 ? "was" : "were")} not judged.";
        if (follower.EndsInTransaction)
            yield return "The capture ends inside a transaction.";
        if (playback.HasUnfilteredSpikes && report.Conclusion == Conclusion.Fail)
            yield return "The lines have pulses under 50 ns. Standard-mode inputs need not filter them, so they count as edges.";
        else if (
            report is { Timebase: Timebase.Sampled { Period: var period }, Conclusion: Conclusion.Fail }
            && report.Timing.Any(row =>
                row.Parameter.RuleId is "t-low" or "t-high"
                && row.Least <= period
                && row.Margin + report.Resolution < Time.Zero
            )
        )
            yield return "SCL has pulses of a single sample. They may be crosstalk, on the bus or only on the probes, and the rest of such a message may be misread.";
        if (playback.ClockIsSpikes)
            yield return "The clock's own phases are under 50 ns, so spikes were not filtered.";
        if (report is { ModeIsInferred: true, Mode: { } mode })
            foreach (var note in OfInference(report, mode, speed))
                yield return note;
    }

    static string NoLines(Capture capture) =>
        capture.Channels.Sum(channel => Math.Abs(channel.Range.Left - channel.Range.Right) + 1L) > Change.MostChannels
            ? $"No I²C traffic was found on signals named like SCL and SDA, nor on the first {Change.MostChannels} of the others."
            : "No two signals carry I²C traffic.";

    static IEnumerable<string> OfInference(CaptureReport report, Mode mode, SpeedSurvey speed)
    {
        if (
            mode > Mode.Standard
            && 1e12 / Limits.Of(mode - 1).Period.Picoseconds is var limit
            && speed.Hertz <= limit * NearlySlower
        )
            yield return $"The clock is just over the {Words.Frequency(limit)} of {(mode - 1).Name()} mode. If a part on the bus is made for no more, check with --mode {(mode - 1).Name()}.";
        else if (speed.Messages is (> 0 and var slower, var all))
            yield return $"{slower:N0} of {Words.Count(all, "message")} {(slower == 1 ? "is" : "are")} slow enough for a slower mode. All were held to the limits of {mode.Name()} mode.";

        var broken = report
            .Timing.Where(row => report.Findings.Any(finding => finding.Rule.Id == row.Parameter.RuleId))
            .ToList();
        if (
            mode < Mode.FastPlus
            && broken.Count > 0
            && broken.TrueForAll(row =>
                (row with { Limit = row.Parameter.Of(Limits.Of(mode + 1)) }).Margin + report.Resolution >= Time.Zero
            )
        )
            yield return $"The mode was inferred. If every part on the bus is made for {(mode + 1).Name()} mode, check with --mode {(mode + 1).Name()}, whose limits these intervals do not break.";
    }

    static IEnumerable<string> Common(Capture capture, Playback playback, Follower follower)
    {
        foreach (var note in CutShort(capture).Concat(playback.Wiring.Notes))
            yield return note;
        if (follower.Interrupted is (> 0 and var count, var first))
            yield return $"A line was unknown in {Words.Count(count, "transaction")}, first at {playback.Timebase.Instant(first)}, and nothing was read from there to the next START. "
                + "That is a gap in the data, or in a simulation an x: often one device driving high against another.";
        if (playback.Spikes is { Count: > 0 } spikes)
            yield return $"{Words.Count(spikes.Count, "spike")} {(spikes.Widest > SpikeFilter.Limit ? "that may be " : "")}under 50 ns {(spikes.Count == 1 ? "was" : "were")} filtered out, the first at {playback.Timebase.Instant(spikes.FirstAt)}.";
    }

    static IEnumerable<string> CutShort(Capture capture) =>
        capture.CutShort is { } how ? [$"The file seems truncated: {how}. It was read as far as it goes."] : [];
}
