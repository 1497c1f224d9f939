namespace I2cConformance.Captures;

/// <summary>A violation, with the shortest stretch of the capture that still shows it.</summary>
/// <param name="Violation">As it is in the whole capture.</param>
/// <param name="Trace">With the capture's own times.</param>
/// <param name="StandsAlone">Checked on its own, it gives the violation again. It does not if the message began too long before.</param>
internal sealed record Excerpt(Violation Violation, Trace Trace, bool StandsAlone)
{
    /// <summary>The bus-free time needs the message before, and a misplaced START is itself one.</summary>
    const int MostStarts = 3;

    const int MostBefore = 1 << 15,
        MostAfter = 512,
        Glimpse = 32;

    /// <summary>The samples that an excerpt could need.</summary>
    public static Range Neighbourhood(ReadOnlySpan<Sample> samples, Violation violation)
    {
        var (from, to) = (IndexAfter(samples, violation.From), IndexAfter(samples, violation.To));
        var first = Math.Max(
            0,
            Math.Min(from - Glimpse, Starts(samples[..from]) is [.., var earliest] ? earliest - 1 : from)
        );
        return first..Math.Min(samples.Length, Math.Min(to, from + MostBefore) + MostAfter);
    }

    /// <summary>Clocks count only after a START, so the excerpt runs from the latest one that will do, to the first sample that completes the fault.</summary>
    public static Excerpt Of(Violation violation, Trace near, Specification specification)
    {
        var (from, count) = (IndexAfter(near.Samples.AsSpan(), violation.From), near.Samples.Length);
        bool Shows(int first, int end) =>
            specification
                .Check(Cut(near, first, end))
                .Violations.Any(group =>
                    group.First.Rule.Id == violation.Rule.Id
                    && (group.First.From == violation.From || group.Worst.From == violation.From)
                );
        foreach (var first in Starts(near.Samples.AsSpan()[..from]).Select(start => start - 1))
        {
            var (tooFew, enough) = (Math.Max(from - 1, first + 1), Math.Min(from + 2, count));
            while (!Shows(first, enough) && (tooFew = enough) < count)
                enough = Math.Min(count, from + 2 * (enough - from));
            while (enough - tooFew > 1)
                (tooFew, enough) =
                    (tooFew + enough) / 2 is var middle && Shows(first, middle) ? (tooFew, middle) : (middle, enough);
            if (tooFew < enough)
                return new(violation, Cut(near, first, enough), StandsAlone: true);
        }
        return new(
            violation,
            Cut(near, Math.Max(0, from - Glimpse), Math.Min(count, from + Glimpse)),
            StandsAlone: false
        );
    }

    static int IndexAfter(ReadOnlySpan<Sample> samples, Time at)
    {
        var (low, high) = (0, samples.Length);
        while (low < high)
            (low, high) =
                (low + high) / 2 is var middle && samples[middle].At <= at ? (middle + 1, high) : (low, middle);
        return low;
    }

    /// <summary>The last few, the latest first.</summary>
    static List<int> Starts(ReadOnlySpan<Sample> samples)
    {
        List<int> starts = [];
        for (var i = samples.Length - 1; i > Math.Max(0, samples.Length - MostBefore) && starts.Count < MostStarts; i--)
            if (samples[i - 1].Drives is { Scl: true, Sda: true } && samples[i].Drives is { Scl: true, Sda: false })
                starts.Add(i);
        return starts;
    }

    /// <summary>The levels at either end are shown only briefly, however long the bus was idle.</summary>
    static Trace Cut(Trace near, int first, int end)
    {
        var samples = near.Samples[first..end];
        var brief = samples.Length > 2 ? samples[2].At - samples[1].At : Time.Us(1);
        var tail = end < near.Samples.Length ? Time.Min(brief, near.Samples[end].At - samples[^1].At) : brief;
        var start = samples.Length > 1 ? Time.Max(samples[0].At, samples[1].At - brief) : samples[0].At;
        return near with
        {
            Samples = samples.SetItem(0, samples[0] with { At = start }),
            Ramps = near.Ramps.IsEmpty ? [] : near.Ramps[first..end],
            End = samples[^1].At + tail,
        };
    }
}
