namespace I2cConformance.Models;

/// <summary>The conditions that a target is tested under.</summary>
/// <param name="Mode">The speed mode that it claims.</param>
public sealed record Bench(Mode Mode = Mode.Standard)
{
    readonly Limits? limits;

    /// <summary>The mode's limits, unless replaced.</summary>
    public Limits Limits { get => (limits ?? Limits.Of(Mode)).With(Supports.Profile); init => limits = value; }

    internal bool IsHighSpeed => Mode >= Mode.HighSpeed;

    /// <summary>Those that apply to addresses and data.</summary>
    internal Limits DataLimits => IsHighSpeed ? Limits.HighSpeed ?? Limits : Limits;

    public Capabilities Supports { get; init; } = new();

    public Policy Policy { get; init; } = new();

    /// <summary>The simulated time that each pin, delay or clock call takes. It must be at least 1 ns.</summary>
    public Time CallCost
    {
        get;
        init => field = value >= Time.Ns(1) && value <= Time.Ms(1) ? value : throw new ArgumentOutOfRangeException(nameof(value), "A call costs from 1 ns to 1 ms.");
    } = Time.Ns(10);
}

/// <summary>An implementation to test, with its bench.</summary>
public abstract class Target
{
    private protected Target(string name, Bench bench) => (Name, Bench) = (name, bench);

    public string Name { get; }

    public Bench Bench { get; }

    /// <summary>What a slave is held to. Null for a master.</summary>
    public Behaviour? Behaviour { get; internal set; }

    public Role Role => Behaviour is null ? Role.Master : Role.Slave;

    /// <summary>They run first in every search. Those of a target file are read when they are first needed.</summary>
    public ValueList<SavedCase> SavedCases { get => Kept.Value; set => Kept = new(value); }

    internal Lazy<ValueList<SavedCase>> Kept { get; set; } = new(() => []);

    /// <summary>The same for the same code, so that shards of different targets are not joined.</summary>
    internal Func<string>? Fingerprint { get; set; }

    /// <summary>Several of its sessions can run at once, which code in the caller's own process may not bear.</summary>
    internal bool RunsInParallel { get; init; } = true;

    /// <summary>Is given what a target in another process prints, which is otherwise thrown away.</summary>
    internal TextWriter? Output { get; set; }

    /// <summary>What the user should know of the way it was set up.</summary>
    internal ValueList<string> Notes { get; set; } = [];

    internal abstract ISession Open();
}

/// <summary>A case that is kept with a target, under the name of its file.</summary>
public sealed record SavedCase(string Name, TestCase Case);

/// <summary>A loaded target, which runs one case at a time.</summary>
internal interface ISession : IDisposable
{
    bool RegistersOnly { get; }

    /// <summary>It has static fields, so what a case does may depend on all those before it.</summary>
    bool KeepsState => false;

    /// <summary>It does, or nothing can tell.</summary>
    bool MayKeepState => KeepsState;

    /// <summary>These are likely to be asked for next, in this order.</summary>
    void Expect(ValueList<TestCase> cases, Patience patience)
    {
    }

    Run Run(TestCase scenario, Patience patience, Isolation isolation);
}

/// <summary>How far a case is kept from the state that earlier ones left. A session does the best it can.</summary>
internal enum Isolation { Shared, Reloaded, NewProcess }
