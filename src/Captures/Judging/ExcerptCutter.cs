namespace I2cConformance.Captures;

/// <summary>Cuts the samples around a violation down to the fewest that still show it.</summary>
/// <param name="violation">What the excerpt must show.</param>
/// <param name="nearby">The samples of its <see cref="Neighbourhood"/>.</param>
/// <param name="specification">The rules that found it.</param>
internal sealed class ExcerptCutter(Violation violation, Trace nearby, Specification specification)
{
    /// <summary>
    /// How many STARTs back an excerpt may begin. One is not always enough: the bus-free time needs the message
    /// before, and a misplaced START is itself a START.
    /// </summary>
    const int MostStarts = 3;

    const int MostSamplesInMessage = 1 << 15;
    const int MostSamplesAfter = 512;

    /// <summary>An excerpt that cannot stand alone has so many samples on either side of the violation.</summary>
    const int ContextSamples = 32;

    /// <summary>The index of the first sample after the violation begins.</summary>
    readonly int violationIndex = IndexAfter(nearby.Samples.AsSpan(), violation.From);

    int SampleCount => nearby.Samples.Length;

    /// <summary>The samples that an excerpt could need.</summary>
    public static Range Neighbourhood(ReadOnlySpan<Sample> samples, Violation violation)
    {
        var from = IndexAfter(samples, violation.From);
        var to = Math.Min(IndexAfter(samples, violation.To), from + MostSamplesInMessage);
        var earliestBeginning = PossibleBeginnings(samples[..from]).LastOrDefault(from);
        var first = Math.Min(from - ContextSamples, earliestBeginning);
        return Math.Max(0, first)..Math.Min(samples.Length, to + MostSamplesAfter);
    }

    /// <summary>
    /// Clocks count only after a START. So the excerpt runs from the latest START that will do, to the first sample
    /// that completes the violation.
    /// </summary>
    public Excerpt Shortest()
    {
        foreach (var first in PossibleBeginnings(nearby.Samples.AsSpan()[..violationIndex]))
        {
            if (EarliestEnd(first) is { } end)
                return new(violation, Cut(first, end), StandsAlone: true);
        }
        var contextStart = Math.Max(0, violationIndex - ContextSamples);
        var contextEnd = Math.Min(SampleCount, violationIndex + ContextSamples);
        return new(violation, Cut(contextStart, contextEnd), StandsAlone: false);
    }

    /// <summary>
    /// Doubles the samples after the violation until it shows, and then bisects. Null if it never does.
    /// </summary>
    int? EarliestEnd(int first)
    {
        var tooEarly = violationIndex - 1;
        var lateEnough = Math.Min(violationIndex + 2, SampleCount);
        while (!ShowsViolation(first, lateEnough))
        {
            if (lateEnough == SampleCount)
                return null;
            tooEarly = lateEnough;
            lateEnough = Math.Min(SampleCount, violationIndex + 2 * (lateEnough - violationIndex));
        }
        while (lateEnough - tooEarly > 1)
        {
            var middle = (tooEarly + lateEnough) / 2;
            if (ShowsViolation(first, middle))
                lateEnough = middle;
            else
                tooEarly = middle;
        }
        return lateEnough;
    }

    bool ShowsViolation(int first, int end)
    {
        var groups = specification.Check(Cut(first, end)).Violations;
        return groups
            .Where(group => group.First.Rule.Id == violation.Rule.Id)
            .Any(group => group.First.From == violation.From || group.Worst.From == violation.From);
    }

    /// <summary>The levels at either end are shown only briefly, however long the bus was idle.</summary>
    Trace Cut(int first, int end)
    {
        var samples = nearby.Samples[first..end];
        var brief = samples.Length > 2 ? samples[2].At - samples[1].At : Time.Us(1);
        var start = samples.Length > 1 ? Time.Max(samples[0].At, samples[1].At - brief) : samples[0].At;
        var tail = end < SampleCount ? Time.Min(brief, nearby.Samples[end].At - samples[^1].At) : brief;
        return nearby with
        {
            Samples = samples.SetItem(0, samples[0] with { At = start }),
            Ramps = nearby.Ramps.IsEmpty ? [] : nearby.Ramps[first..end],
            End = samples[^1].At + tail,
        };
    }

    /// <summary>The index of the sample before each of the last few STARTs, the latest first.</summary>
    static List<int> PossibleBeginnings(ReadOnlySpan<Sample> samples)
    {
        List<int> beginnings = [];
        var earliest = Math.Max(0, samples.Length - MostSamplesInMessage);
        for (var index = samples.Length - 2; index >= earliest && beginnings.Count < MostStarts; index--)
        {
            if (IsStart(samples[index].Drives, samples[index + 1].Drives))
                beginnings.Add(index);
        }
        return beginnings;
    }

    static bool IsStart(Drives before, Drives after) =>
        before is { Scl: true, Sda: true } && after is { Scl: true, Sda: false };

    /// <summary>The index of the first sample that is later than a time, found by bisection.</summary>
    static int IndexAfter(ReadOnlySpan<Sample> samples, Time at)
    {
        var low = 0;
        var high = samples.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (samples[middle].At <= at)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
