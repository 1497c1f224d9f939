using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>A C or C++ master. Its library is loaded anew for every case, so no variable outlives one.</summary>
internal sealed class NativeLibrarySession : ISession
{
    const string ResetFunction = "target_reset";

    readonly string path;
    readonly Bench bench;
    readonly NativeHost host;
    readonly NativeEndings endings;
    readonly Driver driver;
    readonly GuardedBuffers buffers = new();
    readonly Watchdog watchdog = new();
    nint library;
    string interruption = "";

    /// <exception cref="InputException">The library cannot be loaded, or lacks a function.</exception>
    public NativeLibrarySession(Payload.Native payload, Bench bench)
    {
        (path, this.bench, host) = (payload.Library, bench, new(payload.Host));
        endings = new(host, path);
        Load();
        var level = ChooseLevel();
        driver = level with { Create = pins => Reset(pins, level) };
    }

    public bool RegistersOnly => driver.RegistersOnly;

    public bool IsSpoilt { get; private set; }

    public Run Run(Scenario scenario, Patience patience, Isolation isolation)
    {
        if (library == 0)
            Load();
        var run = watchdog.Guard(() => new Simulation(bench, patience).Run(driver, scenario), () => host.Progress, patience.Stall, Interrupt);
        if (!IsSpoilt)
            host.Unload(library);
        library = 0;
        return run;
    }

    /// <summary>Zero if the library has no such function.</summary>
    public nint Find(string function) => NativeLibrary.TryGetExport(library, function, out var address) ? address : 0;

    /// <exception cref="TargetEndedException">The function did not return.</exception>
    public Status Call(nint function, nuint a = 0, nuint b = 0, nuint c = 0, nuint d = 0)
    {
        var outcome = host.Call(function, a, b, c, d);
        if (outcome == NativeOutcome.Returned)
            return (Status)host.Code;

        // Outside the master's own code, the jump out may have left the C library holding a lock or half a change.
        var offset = host.OffsetOfEnd(function);
        IsSpoilt |= outcome is NativeOutcome.Signalled or NativeOutcome.Interrupted && offset == 0;
        throw new TargetEndedException(endings.Of(outcome, offset, interruption));
    }

    public void Dispose()
    {
        watchdog.Dispose();
        buffers.Dispose();
    }

    void Interrupt(string how)
    {
        interruption = how;
        host.Interrupt();
    }

    IMessageMaster Reset(Pins pins, Driver level)
    {
        host.Attach(pins);
        Call(Find(ResetFunction));
        return level.Create(pins);
    }

    void Load()
    {
        if ((library = host.Load(path)) == 0)
            throw new InputException($"the library cannot be loaded: {host.Text}." + (host.Text.Contains("undefined symbol", StringComparison.Ordinal)
                ? " Link in the code that defines it."
                : " It must be a shared library built for this machine, with -shared -fPIC."));
    }

    Driver ChooseLevel()
    {
        var (reads, writes) = (bench.Supports.Read, bench.Supports.Write);
        (string[] Needs, Driver Driver)[] levels =
        [
            ([NativeMessageMaster.Function], Driver.Of(_ => new NativeMessageMaster(this, buffers))),
            ([NativeByteMaster.StartFunction, NativeByteMaster.WriteFunction, .. If(reads, NativeByteMaster.ReadFunction), NativeByteMaster.StopFunction],
                Driver.Of(_ => new NativeByteMaster(this, buffers))),
            ([.. If(writes, NativeRegisterMaster.WriteFunction), .. If(reads, NativeRegisterMaster.ReadFunction)], Driver.Of(_ => new NativeRegisterMaster(this, buffers))),
        ];
        var (needs, chosen) = levels.FirstOrDefault(level => level.Needs.Any(name => Find(name) != 0), levels[0]);
        var missing = needs.Prepend(ResetFunction).Where(name => Find(name) == 0).ToList();
        return missing.Count == 0 ? chosen : throw new InputException(
            $"the master does not define {string.Join(" or ", missing)}. It needs {ResetFunction}, and then {NativeMessageMaster.Function}, " +
            "the target_byte_ functions or the target_register_ functions. Include i2c_conform.h, and define them just as it declares them.");

        static string[] If(bool needed, string name) => needed ? [name] : [];
    }
}
