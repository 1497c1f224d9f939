using System.Diagnostics;

namespace I2cConformance.Engine;

/// <summary>The three things that a search can run out of: cases, time and, in a default run, effort.</summary>
internal sealed class SearchBudget(TestOptions options, Stopwatch clock)
{
    /// <summary>Ends a default run of a costly target. It is in pin calls, and so the same on every machine.</summary>
    const long DefaultEffort = 300_000_000;

    /// <summary>A default run finishes its sweep unless that costs this many times the usual effort.</summary>
    const int SweepEffortFactor = 3;

    /// <summary>How far past its time a search may go to finish a counterexample.</summary>
    static readonly TimeSpan ShrinkingGrace = TimeSpan.FromSeconds(10);

    /// <summary>The most cases to run, in all shards together.</summary>
    public long Cases => options.Cases ?? (IsDefaultRun ? TestOptions.DefaultCases : long.MaxValue);

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>How much of the time is used. It is 1 or more when none is left.</summary>
    public double ShareOfTime =>
        options.Time switch
        {
            null => 0,
            { Ticks: <= 0 } => 1,
            { } time => clock.Elapsed / time,
        };

    bool IsDefaultRun => options is { Cases: null, Time: null };

    /// <summary>How much of the allowed effort this is. It is 1 or more when none is left.</summary>
    public double ShareOfEffort(long spent, bool isSweeping)
    {
        // A shard cannot know what the others spend, so it has no such limit.
        if (!IsDefaultRun || options.Shard is not null)
            return 0;
        var allowed = isSweeping ? DefaultEffort * SweepEffortFactor : DefaultEffort;
        return (double)spent / allowed;
    }

    /// <summary>Whether no more cases may be started. A cancelled search has no time left.</summary>
    public bool IsOutOfTime() => ShareOfTime >= 1 || options.Cancellation.IsCancellationRequested;

    /// <summary>Whether a counterexample must be left as small as it has got.</summary>
    public bool IsOutOfShrinkingTime() =>
        options.Cancellation.IsCancellationRequested || clock.Elapsed - ShrinkingGrace > options.Time;
}
