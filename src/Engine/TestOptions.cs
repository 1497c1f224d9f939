using FsCheck;

namespace I2cConformance.Engine;

/// <summary>How to search.</summary>
public sealed record TestOptions
{
    /// <summary>The cases in a default run, unless the target is so costly to simulate that it stops sooner.</summary>
    public const int DefaultCases = 5_000;

    internal const int MostJobs = 1_024;

    /// <summary>With the target, it fixes every case.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How many cases to run. The sweep's count towards it, and so do generated ones that the target does not support. Saved ones do not.</summary>
    public long? Cases { get; init; }

    /// <summary>How long to search for. With <see cref="Cases"/> too, the first to run out ends the search.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The most cases to run at once. It does not change what is found. With more than one, rules and generators must be safe to call from several threads.</summary>
    public int Jobs
    {
        get;
        init =>
            field = value is >= 1 and <= MostJobs
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), $"There are from 1 to {MostJobs} jobs.");
    } = 1;

    /// <summary>Runs only a share of the cases. <see cref="Conformance.Merge"/> joins the shares.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Whether the systematic sweep comes before the random search.</summary>
    public bool Sweep { get; init; } = true;

    /// <summary>The random search's generator for a master. Cases that the target does not support are passed over.</summary>
    public Func<ScenarioSpace, Gen<Scenario>> Generator { get; init; } = ScenarioGen.Scenarios;

    /// <summary>The same for a slave.</summary>
    public Func<ScriptSpace, Gen<Script>> SlaveGenerator { get; init; } = ScriptGen.Scripts;

    /// <summary>The rules to judge by. Append your own to the built-in ones.</summary>
    public ValueList<Rule> Rules { get; init; } = Specification.BuiltInRules;

    /// <summary>Called as the search goes on.</summary>
    public Action<SearchProgress>? Progress { get; init; }

    /// <summary>Ends the search early. There is still a report.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>One of several equal shares of a search.</summary>
public sealed record Shard
{
    internal const int Most = 10_000;

    /// <param name="index">From 1.</param>
    /// <param name="count">How many there are.</param>
    public Shard(int index, int count) =>
        (Index, Count) =
            index >= 1 && index <= count && count <= Most
                ? (index, count)
                : throw new ArgumentOutOfRangeException(
                    nameof(index),
                    $"Shards are counted from 1, and there are at most {Most}."
                );

    public int Index { get; }

    public int Count { get; }

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>How far a search has come.</summary>
/// <param name="Cases">Cases run.</param>
/// <param name="Share">From 0 to 1.</param>
/// <param name="Shrinking">The rule whose counterexample is about to be shrunk, if any.</param>
public readonly record struct SearchProgress(long Cases, double Share, string? Shrinking);
