namespace I2cConformance.Targets;

/// <summary>A C# master from an assembly, which is loaded again whenever its static fields must start afresh.</summary>
internal sealed class AssemblySession : ISession
{
    readonly Payload.Managed payload;
    readonly Bench bench;
    MasterAssembly assembly;
    LocalSession session;
    bool isUsed;

    public AssemblySession(Payload.Managed payload, Bench bench)
    {
        (this.payload, this.bench) = (payload, bench);
        (assembly, session) = Load();
    }

    public bool RegistersOnly => session.RegistersOnly;

    public Run Run(Scenario scenario, Patience patience, Isolation isolation)
    {
        if (isolation != Isolation.Shared)
            Refresh();
        isUsed = true;
        var run = session.Run(scenario, patience, isolation);

        // A call that was cut off may have left a flag or a lock set, which is no fault of the next case.
        return run.Trace.Calls[^1].Ending is not Ending.Returned && Refresh() ? run with { WasForced = true } : run;
    }

    public void Dispose()
    {
        session.Dispose();
        assembly.Unload();
    }

    (MasterAssembly, LocalSession) Load()
    {
        var loaded = new MasterAssembly(payload.Assembly, payload.Type);
        return (loaded, new(loaded.Driver, bench));
    }

    bool Refresh()
    {
        if (!isUsed || !assembly.HasStaticState)
            return false;
        Dispose();
        (assembly, session) = Load();
        isUsed = false;
        return true;
    }
}
