namespace I2cConformance.Models;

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
    public ValueList<SavedCase> SavedCases
    {
        get => Kept.Value;
        set => Kept = new(value);
    }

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
