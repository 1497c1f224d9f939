namespace I2cConformance.Models;

/// <summary>
/// A master or a slave to test, with its bench. Make one with <c>Masters</c> or <c>Slaves</c>, or load it from a target
/// file.
/// </summary>
public abstract class Target
{
    private protected Target(string name, Bench bench)
    {
        Name = name;
        Bench = bench;
    }

    /// <summary>What reports call it.</summary>
    public string Name { get; }

    /// <summary>The conditions that it is tested under.</summary>
    public Bench Bench { get; }

    /// <summary>What a slave's answers are held to. Null for a master.</summary>
    public Behaviour? Behaviour { get; internal set; }

    /// <summary>Whether it is a master or a slave.</summary>
    public Role Role => Behaviour is null ? Role.Master : Role.Slave;

    /// <summary>
    /// Cases that run first in every search, such as counterexamples that must not come back. Those of a target file
    /// are read when they are first needed.
    /// </summary>
    public ValueList<SavedCase> SavedCases
    {
        get => SavedCasesSource.Value;
        set => SavedCasesSource = new(value);
    }

    /// <summary>Where <see cref="SavedCases"/> come from.</summary>
    internal Lazy<ValueList<SavedCase>> SavedCasesSource { get; set; } = new(() => []);

    /// <summary>Gives a hash of the target's code, so that shards of different targets are not joined.</summary>
    internal Func<string>? Fingerprint { get; set; }

    /// <summary>Whether several sessions may run at once. Code in the caller's own process may not bear that.</summary>
    internal bool RunsInParallel { get; init; } = true;

    /// <summary>Where to copy what a target in another process prints. Null throws it away.</summary>
    internal TextWriter? Output { get; set; }

    /// <summary>What the report should tell the user of the way the target was set up.</summary>
    internal ValueList<string> Notes { get; set; } = [];

    /// <summary>Loads the target, ready to run cases.</summary>
    internal abstract ISession Open();
}

/// <summary>A case that is kept with a target, to be run in every search.</summary>
/// <param name="Name">What reports call it, which is usually the name of its file.</param>
/// <param name="Case">A <see cref="Scenario"/> for a master, or a <see cref="Script"/> for a slave.</param>
public sealed record SavedCase(string Name, TestCase Case);
