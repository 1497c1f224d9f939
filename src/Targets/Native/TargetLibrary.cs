using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>A target's shared library. It starts afresh for every case, so no variable outlives one.</summary>
internal sealed class TargetLibrary : IDisposable
{
    readonly string path;
    readonly NativeHost host;
    readonly NativeEndings endings;

    // These two are C strings, for an HDL design.
    readonly nint targetFolder;
    readonly nint dumpPath;

    nint handle;
    string interruption = "";

    /// <exception cref="InputException">The host cannot be loaded.</exception>
    public TargetLibrary(TargetCode.Native code)
    {
        path = code.Library;
        host = new(code.Host);
        endings = new(host, path);
        targetFolder = Marshal.StringToCoTaskMemUTF8(code.Folder);
        dumpPath = Marshal.StringToCoTaskMemUTF8(code.Dump);
    }

    /// <summary>A crash may have damaged the process, so it must run no more cases.</summary>
    public bool IsProcessDamaged { get; private set; }

    /// <inheritdoc cref="NativeHost.Progress"/>
    public long Progress => host.Progress;

    /// <summary>It is an HDL design, with or without glue.</summary>
    public bool IsDesign => Defines(NativeFunctions.BeginDesignCase);

    /// <summary>Loads the library, unless it is loaded.</summary>
    /// <exception cref="InputException">It cannot be loaded.</exception>
    public void Load()
    {
        if (handle == 0)
            handle = host.Load(path);
        if (handle != 0)
            return;

        var advice = host.Text.Contains("undefined symbol", StringComparison.Ordinal)
            ? "Link in the code that defines it."
            : "It must be a shared library built for this machine, with -shared -fPIC.";
        throw new InputException($"the library cannot be loaded: {host.Text}. {advice}");
    }

    /// <summary>The address of a function, or zero if there is none. It holds until the end of the case.</summary>
    public nint Find(string function) => NativeLibrary.TryGetExport(handle, function, out var address) ? address : 0;

    public bool Defines(string function) => Find(function) != 0;

    /// <summary>Joins the target to a bus, and resets it.</summary>
    public void BeginCase(Pins pins)
    {
        host.Attach(pins);
        CallIfDefined(Find(NativeFunctions.BeginDesignCase), (nuint)targetFolder, (nuint)dumpPath);
        CallIfDefined(Find(NativeFunctions.Reset));
    }

    /// <summary>Unloads the library, unless the process is in no state to.</summary>
    public void EndCase()
    {
        if (!IsProcessDamaged)
        {
            var endDesignCase = Find(NativeFunctions.EndDesignCase);
            if (endDesignCase != 0)
                host.CallOutsideCase(endDesignCase);
            host.Unload(handle);
        }
        handle = 0;
    }

    /// <summary>Gives what the function returned, read as a status.</summary>
    /// <exception cref="TargetEndedException">The function did not return.</exception>
    public Status Call(nint function, nuint first = 0, nuint second = 0, nuint third = 0, nuint fourth = 0)
    {
        var outcome = host.Call(function, first, second, third, fourth);
        if (outcome != NativeOutcome.Returned)
            throw EndedEarly(outcome, function);
        return (Status)host.Code;
    }

    /// <summary>Calls an optional function.</summary>
    /// <exception cref="TargetEndedException">The function did not return.</exception>
    public void CallIfDefined(nint function, nuint first = 0, nuint second = 0)
    {
        if (function != 0)
            Call(function, first, second);
    }

    /// <summary>Calls a function again and again, until the supervisor ends the case.</summary>
    /// <exception cref="TargetEndedException">Something else ended it.</exception>
    public void Repeat(nint function)
    {
        var outcome = host.Repeat(function);
        if (outcome != NativeOutcome.Stopped)
            throw EndedEarly(outcome, function);
    }

    /// <summary>Ends the present call from another thread. The words complete "The master ...".</summary>
    public void Interrupt(string how)
    {
        interruption = how;
        host.Interrupt();
    }

    public void Dispose()
    {
        Marshal.FreeCoTaskMem(targetFolder);
        Marshal.FreeCoTaskMem(dumpPath);
    }

    TargetEndedException EndedEarly(NativeOutcome outcome, nint function)
    {
        var offset = host.OffsetOfEnd(function);

        // A jump out of the C library, say, may have left it holding a lock or halfway through a change.
        var wasSignal = outcome is NativeOutcome.Signalled or NativeOutcome.Interrupted;
        var wasOutsideTarget = offset == 0;
        if (wasSignal && wasOutsideTarget)
            IsProcessDamaged = true;
        return new(endings.Of(outcome, offset, interruption));
    }
}
