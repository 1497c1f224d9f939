namespace I2cConformance.Benchmarks;

/// <summary>Searches for the benchmarks that need only a target's first fault.</summary>
internal static class Searches
{
    /// <summary>A search that ends early, once it has finished its first shrink.</summary>
    public static Report UntilFound(Target target, TestOptions options)
    {
        using var stop = new CancellationTokenSource();
        var hasShrunk = false;
        var stoppingEarly = options with
        {
            Cancellation = stop.Token,
            Progress = progress =>
            {
                if (progress.Shrinking is not null)
                    hasShrunk = true;
                else if (hasShrunk)
                    stop.Cancel();
            },
        };
        var report = Conformance.Test(target, stoppingEarly);

        // What it shrank may not have been confirmed, and then the whole search is needed after all.
        var stoppedTooSoon = report.Findings.Count == 0 && stop.IsCancellationRequested;
        return stoppedTooSoon ? Conformance.Test(target, options) : report;
    }
}
