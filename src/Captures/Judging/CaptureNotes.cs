namespace I2cConformance.Captures;

/// <summary>Says what was assumed of a capture, and what of it was left out.</summary>
internal static class CaptureNotes
{
    /// <summary>The notes on a file in which no lines were found.</summary>
    public static ValueList<string> OfNoLines(Capture capture)
    {
        var bits = capture.Channels.Sum(channel => (long)channel.Range.Width);
        var searched =
            bits > ChannelLevels.MostChannels
                ? "No I²C traffic was found on signals named like SCL and SDA, "
                    + $"nor on the first {ChannelLevels.MostChannels} of the others."
                : "No two signals carry I²C traffic.";
        var advice =
            $"If two signals are the lines, name them with --scl and --sda. {SignalListing.Inventory(capture)}";
        return [.. Truncation(capture), $"{searched} {advice}"];
    }

    /// <summary>The notes on a file that was decoded and not judged.</summary>
    public static IEnumerable<string> OfDecoding(DecodingPass pass, DecodingSummary decoded)
    {
        if (decoded.Transactions == 0)
            yield return $"There is no START where {pass.Wiring}.";
        else if (pass.Wiring.ChosenBy == LineChoice.ByTraffic)
            yield return $"By the traffic, {pass.Wiring}.";
        if (pass.Timebase is Timebase.Untimed untimed)
            yield return $"{untimed.Why} The times only put things in order. Give --sample-rate for true ones.";
        foreach (var note in OfReading(pass, decoded))
            yield return note;
    }

    /// <summary>The notes on a file that was judged.</summary>
    /// <param name="pass">How the file was read.</param>
    /// <param name="decoded">What the decoder met.</param>
    /// <param name="report">What the rules found.</param>
    /// <param name="supplyNoise">The STARTs that were put down to the supply.</param>
    public static IEnumerable<string> OfCheck(
        DecodingPass pass,
        DecodingSummary decoded,
        CaptureReport report,
        Occurrences supplyNoise
    )
    {
        var ofReading = OfReading(pass, decoded);
        if (report.Clocks > 0)
            return [.. ofReading, .. NotJudged(pass, decoded, supplyNoise), .. ShortPulses(pass, report)];
        var noClock =
            "There is no START with a clock after it. If these are not the lines, name them with --scl and --sda. "
            + SignalListing.Inventory(pass.Capture);
        return [noClock, .. ofReading];
    }

    /// <summary>The notes that decoding and judging have in common.</summary>
    static List<string> OfReading(DecodingPass pass, DecodingSummary decoded)
    {
        List<string> notes = [.. Truncation(pass.Capture), .. pass.Wiring.Notes];
        if (decoded.Interrupted.Count > 0)
            notes.Add(UnknownLevels(decoded.Interrupted, pass.Timebase));
        if (pass.Spikes.Filter is { Removed.Count: > 0 } filter)
            notes.Add(FilteredSpikes(filter, pass.Timebase));
        return notes;
    }

    static IEnumerable<string> Truncation(Capture capture) =>
        capture.CutShort is { } how ? [$"The file seems truncated: {how}. It was read as far as it goes."] : [];

    static string UnknownLevels(Occurrences interrupted, Timebase timebase) =>
        $"A line was unknown in {Words.Count(interrupted.Count, "transaction")}, "
        + $"first at {timebase.DescribeInstant(interrupted.First)}, and nothing was read from there to the next START. "
        + "That is a gap in the data, or in a simulation an x: often one device driving high against another.";

    static string FilteredSpikes(SpikeRemover filter, Timebase timebase)
    {
        var (count, first) = filter.Removed;
        var width = filter.Widest > SpikeRemover.Limit ? "that may be under 50 ns" : "under 50 ns";
        return $"{Words.Count(count, "spike")} {width} {WasOrWere(count)} filtered out, "
            + $"the first at {timebase.DescribeInstant(first)}.";
    }

    static IEnumerable<string> NotJudged(DecodingPass pass, DecodingSummary decoded, Occurrences supplyNoise)
    {
        if (pass.Timebase is Timebase.Untimed untimed)
        {
            var remedy = untimed.IsSampled
                ? "give --sample-rate"
                : "set a timescale, or give --sample-rate as ticks a second";
            yield return $"{untimed.Why} The timing rules are off. To turn them on, {remedy}.";
        }
        if (decoded.StrayClocks > 0)
        {
            yield return $"{Words.Count(decoded.StrayClocks, "clock")} came before the first START or after a STOP, "
                + $"and {WasOrWere(decoded.StrayClocks)} not judged.";
        }
        if (supplyNoise.Count > 0)
        {
            yield return $"{Words.Count(supplyNoise.Count, "START")} with no byte came as the supply seems to come "
                + $"or go, the first at {pass.Timebase.DescribeInstant(supplyNoise.First)}, "
                + $"and {WasOrWere(supplyNoise.Count)} not judged.";
        }
        if (decoded.EndsInTransaction)
            yield return "The capture ends inside a transaction.";
    }

    static IEnumerable<string> ShortPulses(DecodingPass pass, CaptureReport report)
    {
        var hasFailed = report.Conclusion == Conclusion.Fail;
        if (hasFailed && pass.Spikes.CountAsEdges)
        {
            yield return "The lines have pulses under 50 ns. "
                + "Standard-mode inputs need not filter them, so they count as edges.";
        }
        else if (hasFailed && HasIllegalPulseOfOneSample(report))
        {
            yield return "SCL has pulses of a single sample. They may be crosstalk, on the bus or only on the probes, "
                + "and the rest of such a message may be misread.";
        }
        if (pass.Spikes.ClockIsAsShort)
            yield return "The clock's own phases are under 50 ns, so spikes were not filtered.";
    }

    static bool HasIllegalPulseOfOneSample(CaptureReport report)
    {
        if (report.Timebase is not Timebase.Sampled sampled)
            return false;
        var phases = report.Timing.Where(row => row.Parameter.RuleId is "t-low" or "t-high");
        return phases.Any(row => row.Least <= sampled.Period && row.Margin + report.Resolution < Time.Zero);
    }

    static string WasOrWere(long count) => count == 1 ? "was" : "were";
}
