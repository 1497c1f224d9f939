using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>A C or C++ target. Its library starts afresh for every case, so no variable outlives one.</summary>
internal sealed class NativeLibrarySession : ISession
{
    public const string BeginFunction = "hdl_begin_case";

    readonly string path;
    readonly (nint Folder, nint Dump) texts;
    readonly Bench bench;
    readonly NativeHost host;
    readonly NativeEndings endings;
    readonly IDriver driver;
    readonly GuardedBuffers buffers = new();
    readonly Watchdog watchdog = new();
    nint library;
    string interruption = "";

    /// <exception cref="InputException">The library cannot be loaded, or lacks a function.</exception>
    public NativeLibrarySession(Setup setup)
    {
        var payload = (Payload.Native)setup.Payload;
        (path, bench, host) = (payload.Library, setup.Bench, new(payload.Host));
        texts = (Marshal.StringToCoTaskMemUTF8(payload.Folder), Marshal.StringToCoTaskMemUTF8(payload.Dump));
        endings = new(host, path);
        Load();
        driver = NativeLevels.Choose(this, buffers, setup.Role, bench.Supports);
    }

    public bool RegistersOnly => driver.RegistersOnly;

    public bool IsSpoilt { get; private set; }

    public Run Run(TestCase scenario, Patience patience, Isolation isolation)
    {
        if (library == 0)
            Load();
        var simulation = driver.Simulate(scenario, bench, patience);
        var run = watchdog.Guard(simulation.Run, () => simulation.Progress + host.Progress, patience.Stall, Interrupt);
        if (!IsSpoilt && Find("hdl_end_case") is not 0 and var end)
            host.CallOutsideCase(end);
        if (!IsSpoilt)
            host.Unload(library);
        library = 0;
        return run;
    }

    /// <summary>Zero if the library has no such function.</summary>
    public nint Find(string function) => NativeLibrary.TryGetExport(library, function, out var address) ? address : 0;

    /// <exception cref="TargetEndedException">The function did not return.</exception>
    public Status Call(nint function, nuint a = 0, nuint b = 0, nuint c = 0, nuint d = 0) =>
        host.Call(function, a, b, c, d) is var outcome && outcome == NativeOutcome.Returned
            ? (Status)host.Code
            : throw Ended(outcome, function);

    /// <summary>Calls a function again and again, until the supervisor ends the case.</summary>
    public void Repeat(nint function)
    {
        if (host.Repeat(function) is not NativeOutcome.Stopped and var outcome)
            throw Ended(outcome, function);
    }

    /// <summary>Begins a case.</summary>
    public NativeLibrarySession Reset(Pins pins)
    {
        host.Attach(pins);
        if (Find(BeginFunction) is not 0 and var begin)
            Call(begin, (nuint)texts.Folder, (nuint)texts.Dump);
        if (Find(NativeLevels.ResetFunction) is not 0 and var reset)
            Call(reset);
        return this;
    }

    public void Dispose()
    {
        watchdog.Dispose();
        buffers.Dispose();
        Marshal.FreeCoTaskMem(texts.Folder);
        Marshal.FreeCoTaskMem(texts.Dump);
    }

    void Interrupt(string how)
    {
        interruption = how;
        host.Interrupt();
    }

    TargetEndedException Ended(NativeOutcome outcome, nint function)
    {
        // Outside the target's own code, the jump out may have left the C library holding a lock or half a change.
        var offset = host.OffsetOfEnd(function);
        IsSpoilt |= outcome is NativeOutcome.Signalled or NativeOutcome.Interrupted && offset == 0;
        return new(endings.Of(outcome, offset, interruption));
    }

    void Load()
    {
        if ((library = host.Load(path)) == 0)
            throw new InputException(
                $"the library cannot be loaded: {host.Text}."
                    + (
                        host.Text.Contains("undefined symbol", StringComparison.Ordinal)
                            ? " Link in the code that defines it."
                            : " It must be a shared library built for this machine, with -shared -fPIC."
                    )
            );
    }
}
