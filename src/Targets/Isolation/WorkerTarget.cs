namespace I2cConformance.Targets;

/// <summary>A target that runs in a worker process.</summary>
internal sealed class WorkerTarget(string name, Bench bench, Payload payload) : Target(name, bench)
{
    public Payload Payload => payload;

    /// <summary>Builds an HDL design again, to dump its signals. Null for any other target.</summary>
    public Lazy<Payload.Native>? Traced { get; init; }

    /// <summary>Runs a case on that build, and writes the design's signals as a VCD.</summary>
    public void Dump(TestCase scenario, string path)
    {
        using var session = new WorkerTarget(Name, Bench, Traced!.Value with { Dump = path })
        {
            Behaviour = Behaviour,
        }.Open();
        session.Run(scenario, Patience.Full, Isolation.Shared);
    }

    internal override ISession Open() => new WorkerSession(this);
}
