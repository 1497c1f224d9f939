using FsCheck;

namespace I2cConformance.Engine;

/// <summary>How to search.</summary>
public sealed record TestOptions
{
    /// <summary>The cases in a default run, unless the target is so costly to simulate that it stops sooner.</summary>
    public const int DefaultCases = 5_000;

    internal const int MostJobs = 1_024;

    /// <summary>The seed of the random cases. The same target and seed always give the same cases.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>
    /// How many cases to run. Those of the sweep count towards it, and so do generated ones that the target does not
    /// support. Saved cases do not.
    /// </summary>
    public long? Cases { get; init; }

    /// <summary>How long to search for. With <see cref="Cases"/> too, the first to run out ends the search.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>
    /// The most cases to run at once. It does not change what is found. With more than one, rules and generators must
    /// be safe to call from several threads.
    /// </summary>
    public int Jobs
    {
        get;
        init
        {
            if (value is < 1 or > MostJobs)
                throw new ArgumentOutOfRangeException(nameof(value), $"There are from 1 to {MostJobs} jobs.");
            field = value;
        }
    } = 1;

    /// <summary>Runs only a share of the cases. <see cref="Conformance.Merge"/> joins the shares.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Whether the systematic sweep comes before the random search.</summary>
    public bool Sweep { get; init; } = true;

    /// <summary>Generates the random cases for a master. Those that it does not support are passed over.</summary>
    public Func<ScenarioSpace, Gen<Scenario>> Generator { get; init; } = ScenarioGen.Scenarios;

    /// <summary>Generates the random cases for a slave. Those that it does not support are passed over.</summary>
    public Func<ScriptSpace, Gen<Script>> SlaveGenerator { get; init; } = ScriptGen.Scripts;

    /// <summary>The rules to judge by. Append your own to the built-in ones.</summary>
    public ValueList<Rule> Rules { get; init; } = Specification.BuiltInRules;

    /// <summary>Called as the search goes on.</summary>
    public Action<SearchProgress>? Progress { get; init; }

    /// <summary>Ends the search early. There is still a report.</summary>
    public CancellationToken Cancellation { get; init; }
}
