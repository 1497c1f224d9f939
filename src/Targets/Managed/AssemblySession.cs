namespace I2cConformance.Targets;

/// <summary>
/// Runs a C# target inside a worker. Its assembly is loaded again whenever its static fields must start afresh.
/// </summary>
/// <param name="setup">The target.</param>
/// <param name="abandon">
/// Is given the run so far, on another thread, if the target spins. It must end the process, because .NET has no
/// reliable way to stop a thread.
/// </param>
internal sealed class AssemblySession(WorkerSetup setup, Action<Run> abandon) : ISession
{
    /// <summary>The first case may stall this many times as long, because the target is compiled during it.</summary>
    const int CompilingAllowance = 4;

    readonly Watchdog watchdog = new();
    LoadedTarget loaded = Load(setup);
    bool hasRunSinceLoad;

    public bool RegistersOnly => loaded.Driver.RegistersOnly;

    public bool KeepsState => loaded.Assembly.HasStaticState;

    bool MayHoldOldState => hasRunSinceLoad && KeepsState;

    public Run Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        if (isolation != Isolation.Shared && MayHoldOldState)
            Reload();

        var run = RunGuarded(testCase, patience);

        // A call that was cut off may have left a flag or a lock set, which is no fault of the next case.
        var wasCutOff = run.Trace.Calls[^1].Ending is not Ending.Returned;
        if (wasCutOff && MayHoldOldState)
        {
            Reload();
            return run with { WasForced = true };
        }
        return run;
    }

    public void Dispose() => watchdog.Dispose();

    Run RunGuarded(TestCase testCase, Patience patience)
    {
        var stall = hasRunSinceLoad ? patience.Stall : FirstStall(patience);
        hasRunSinceLoad = true;
        var simulation = loaded.Driver.Simulate(testCase, setup.Bench, patience);
        return watchdog.Guard(
            simulation.Run,
            () => simulation.Progress,
            stall,
            how => abandon(simulation.RunSoFar(new Ending.Hung(how)))
        );
    }

    static TimeSpan FirstStall(Patience patience) =>
        TimeSpan.FromTicks(Math.Min(patience.Stall.Ticks * CompilingAllowance, Patience.Full.Stall.Ticks));

    void Reload()
    {
        loaded.Assembly.Unload();
        loaded = Load(setup);
        hasRunSinceLoad = false;
    }

    static LoadedTarget Load(WorkerSetup setup)
    {
        var code = (TargetCode.Managed)setup.Code;
        var assembly = new UserAssembly(code.Assembly);
        return new(assembly, UserClasses.Driver(assembly, code.Type, setup.Role));
    }

    /// <summary>One loading of the assembly, and the driver of the target's class in it.</summary>
    sealed record LoadedTarget(UserAssembly Assembly, IDriver Driver);
}
