namespace I2cConformance.Targets;

/// <summary>A C# target from an assembly, which is loaded again whenever its static fields must start afresh.</summary>
/// <param name="setup">The target.</param>
/// <param name="abandon">
/// Is given the run so far, on another thread, if the target spins. .NET has no reliable way to stop a thread, so it must end the process.
/// </param>
internal sealed class AssemblySession(Setup setup, Action<Run> abandon) : ISession
{
    readonly Watchdog watchdog = new();
    (UserAssembly Assembly, IDriver Driver) loaded = Load(setup);
    bool isUsed;

    public bool RegistersOnly => loaded.Driver.RegistersOnly;

    public bool KeepsState => loaded.Assembly.HasStaticState;

    public Run Run(TestCase scenario, Patience patience, Isolation isolation)
    {
        if (isolation != Isolation.Shared)
            Refresh();

        // The first case pays for compiling the target, which makes no pin calls either.
        var stall = isUsed
            ? patience.Stall
            : TimeSpan.FromTicks(Math.Min(patience.Stall.Ticks * 4, Patience.Full.Stall.Ticks));
        isUsed = true;
        var simulation = loaded.Driver.Simulate(scenario, setup.Bench, patience);
        var run = watchdog.Guard(
            simulation.Run,
            () => simulation.Progress,
            stall,
            how => abandon(simulation.SoFar(new Ending.Hung(how)))
        );

        // A call that was cut off may have left a flag or a lock set, which is no fault of the next case.
        return run.Trace.Calls[^1].Ending is not Ending.Returned && Refresh() ? run with { WasForced = true } : run;
    }

    public void Dispose() => watchdog.Dispose();

    static (UserAssembly, IDriver) Load(Setup setup)
    {
        var payload = (Payload.Managed)setup.Payload;
        var assembly = new UserAssembly(payload.Assembly);
        return (assembly, UserClasses.Driver(assembly, payload.Type, setup.Role));
    }

    bool Refresh()
    {
        if (!isUsed || !loaded.Assembly.HasStaticState)
            return false;
        loaded.Assembly.Unload();
        (loaded, isUsed) = (Load(setup), false);
        return true;
    }
}
