namespace I2cConformance.Benchmarks;

internal static class Searches
{
    /// <summary>A search that ends early, once it has looked into a fault.</summary>
    public static Report UntilFound(Target target, TestOptions options)
    {
        using var stop = new CancellationTokenSource();
        var hasLooked = false;
        var report = Conformance.Test(
            target,
            options with
            {
                Cancellation = stop.Token,
                Progress = progress =>
                {
                    if (hasLooked && progress.Shrinking is null)
                        stop.Cancel();
                    hasLooked |= progress.Shrinking is not null;
                },
            }
        );
        // What it looked into may not have been confirmed.
        return report.Findings.Count == 0 && stop.IsCancellationRequested ? Conformance.Test(target, options) : report;
    }
}
