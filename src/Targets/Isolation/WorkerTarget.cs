namespace I2cConformance.Targets;

/// <summary>A target that runs in a worker process.</summary>
internal sealed class WorkerTarget(string name, Bench bench, TargetCode code) : Target(name, bench)
{
    public TargetCode Code => code;

    /// <summary>A second build of an HDL design, which can dump its signals. Null for any other target.</summary>
    public Lazy<TargetCode.Native>? TracedBuild { get; init; }

    /// <summary>A master that is a .NET class, or a slave if it has a behaviour.</summary>
    public static WorkerTarget OfClass(Type type, Bench bench, Behaviour? behaviour = null) =>
        new(type.Name, bench, new TargetCode.Managed(type.Assembly.Location, type.FullName)) { Behaviour = behaviour };

    /// <summary>
    /// Runs a case on the <see cref="TracedBuild"/> build, and writes the design's signals as a VCD file.
    /// </summary>
    public void DumpSignals(TestCase testCase, string path)
    {
        var dumping = new WorkerTarget(Name, Bench, TracedBuild!.Value with { Dump = path }) { Behaviour = Behaviour };
        using var session = dumping.Open();
        session.Run(testCase, Patience.Full, Isolation.Shared);
    }

    internal override ISession Open() => new WorkerSession(this);
}
