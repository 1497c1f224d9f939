namespace I2cConformance.Targets;

/// <summary>A C# master from an assembly, which is loaded again whenever its static fields must start afresh.</summary>
/// <param name="payload">The master.</param>
/// <param name="bench">Its bench.</param>
/// <param name="abandon">
/// Is given the run so far, on another thread, if the master spins. .NET has no reliable way to stop a thread, so it must end the process.
/// </param>
internal sealed class AssemblySession(Payload.Managed payload, Bench bench, Action<Run> abandon) : ISession
{
    readonly Watchdog watchdog = new();
    MasterAssembly assembly = new(payload.Assembly, payload.Type);
    bool isUsed;

    public bool RegistersOnly => assembly.Driver.RegistersOnly;

    public Run Run(Scenario scenario, Patience patience, Isolation isolation)
    {
        if (isolation != Isolation.Shared)
            Refresh();

        // The first case pays for compiling the master, which makes no pin calls either.
        var stall = isUsed ? patience.Stall : TimeSpan.FromTicks(Math.Min(patience.Stall.Ticks * 4, Patience.Full.Stall.Ticks));
        isUsed = true;
        var simulation = new Simulation(bench, patience);
        var run = watchdog.Guard(() => simulation.Run(assembly.Driver, scenario), () => simulation.Progress, stall, how => abandon(simulation.SoFar(new Ending.Hung(how))));

        // A call that was cut off may have left a flag or a lock set, which is no fault of the next case.
        return run.Trace.Calls[^1].Ending is not Ending.Returned && Refresh() ? run with { WasForced = true } : run;
    }

    public void Dispose() => watchdog.Dispose();

    bool Refresh()
    {
        if (!isUsed || !assembly.HasStaticState)
            return false;
        assembly.Unload();
        (assembly, isUsed) = (new(payload.Assembly, payload.Type), false);
        return true;
    }
}
