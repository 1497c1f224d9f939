namespace I2cConformance.Targets;

/// <summary>Runs cases on a C, C++ or HDL target, inside the worker.</summary>
internal sealed class NativeSession : ISession
{
    readonly Bench bench;
    readonly TargetLibrary library;
    readonly IDriver driver;
    readonly GuardedBuffers buffers = new();
    readonly Watchdog watchdog = new();

    /// <exception cref="InputException">The library cannot be loaded, or lacks a function.</exception>
    public NativeSession(WorkerSetup setup)
    {
        bench = setup.Bench;
        library = new((TargetCode.Native)setup.Code);
        library.Load();
        driver = new NativeLevels(library, buffers, bench.Supports).Choose(setup.Role);
    }

    public bool RegistersOnly => driver.RegistersOnly;

    /// <inheritdoc cref="TargetLibrary.IsProcessDamaged"/>
    public bool IsProcessDamaged => library.IsProcessDamaged;

    public Run Run(TestCase testCase, Patience patience, Isolation isolation)
    {
        library.Load();
        var simulation = driver.Simulate(testCase, bench, patience);
        long Progress() => simulation.Progress + library.Progress;

        var run = watchdog.Guard(simulation.Run, Progress, patience.Stall, library.Interrupt);
        library.EndCase();
        return run;
    }

    public void Dispose()
    {
        watchdog.Dispose();
        buffers.Dispose();
        library.Dispose();
    }
}
