using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>How a call into native code ended. The values are those of <c>enum outcome</c> in host.c.</summary>
internal enum NativeOutcome
{
    Returned,
    Stopped,
    Interrupted,
    Signalled,
    Overflowed,
    Exited,
    Aborted,
    Asserted,
    Smashed,
    Misused,
    Crashed,
    Refused,
}

/// <summary>The other half of host.c: it keeps the bus and native code's copy of it in step. A process has only one.</summary>
internal sealed unsafe class NativeHost
{
    /// <summary><c>STACK_SIZE</c> in host.c.</summary>
    public const int StackSize = 8 << 20;

    static NativeHost? current;

    readonly Shared* shared;
    readonly delegate* unmanaged<nint, nuint, nuint, nuint, nuint, NativeOutcome> call;
    readonly delegate* unmanaged<byte*, nint> load;
    readonly delegate* unmanaged<nint, void> unload;
    readonly delegate* unmanaged<nint, nint, nuint> offset;
    readonly delegate* unmanaged<void> interrupt;
    readonly nint repeat;
    Pins? pins;

    public NativeHost(string path)
    {
        if (!NativeLibrary.TryLoad(path, out var library))
            throw new InputException(
                $"{path} cannot be loaded. The compiler must build for this machine, and the build cache must allow code to run."
            );
        call = (delegate* unmanaged<nint, nuint, nuint, nuint, nuint, NativeOutcome>)
            NativeLibrary.GetExport(library, "host_call");
        load = (delegate* unmanaged<byte*, nint>)NativeLibrary.GetExport(library, "host_load");
        unload = (delegate* unmanaged<nint, void>)NativeLibrary.GetExport(library, "host_unload");
        offset = (delegate* unmanaged<nint, nint, nuint>)NativeLibrary.GetExport(library, "host_offset");
        interrupt = (delegate* unmanaged<void>)NativeLibrary.GetExport(library, "host_interrupt");
        repeat = NativeLibrary.GetExport(library, "host_repeat");
        shared = ((delegate* unmanaged<Shared*>)NativeLibrary.GetExport(library, "host_open"))();
        shared->Serve = &Serve;
        current = this;
    }

    enum Request
    {
        Advance,
        Review,
        Drive,
        Timer,
    }

    /// <summary>What the last call returned, or the signal, exit status or bad argument that ended it.</summary>
    public int Code => shared->Code;

    /// <summary>The last failed assertion or loader message.</summary>
    public string Text => Marshal.PtrToStringUTF8((nint)shared->Text) ?? "";

    /// <summary>Changes with every pin call.</summary>
    public long Progress => (pins?.Supervisor.Calls ?? 0) - Math.Max(Volatile.Read(ref shared->Counts.Left), 1);

    /// <summary>Zero if it fails. <see cref="Text"/> then says why.</summary>
    public nint Load(string path)
    {
        fixed (byte* name = System.Text.Encoding.UTF8.GetBytes(path + "\0"))
            return load(name);
    }

    public void Unload(nint library) => unload(library);

    public void Interrupt() => interrupt();

    /// <summary>Where the last call ended, within the library that holds a function. Zero if it was somewhere else.</summary>
    public nuint OffsetOfEnd(nint function) => offset(shared->Where, function);

    public void Attach(Pins given)
    {
        pins = given;
        (shared->Cost, shared->Counts) = (given.Cost, CallCounts.Fresh);
        shared->OwnLevel[0] = shared->OwnLevel[1] = (int)Level.Released;
    }

    public NativeOutcome Call(nint function, nuint a, nuint b, nuint c, nuint d)
    {
        var bus = pins!.Bus;
        Publish(bus);
        var outcome = call(function, a, b, c, d);
        bus.AdvanceTo(Time.Max(bus.Now, shared->Now));
        return outcome;
    }

    /// <summary>For a function that does not touch the bus.</summary>
    public void CallOutsideCase(nint function) => call(function, 0, 0, 0, 0);

    public NativeOutcome Repeat(nint function) => Call(repeat, (nuint)function, 0, 0, 0);

    [UnmanagedCallersOnly]
    static int Serve(Request request, Line line, Level level) => current!.Answer(request, line, level) ? 0 : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool Answer(Request request, Line line, Level level)
    {
        var bus = pins!.Bus;
        bus.AdvanceTo(shared->Now);
        if (request == Request.Drive)
            bus.Drive(pins.Device, line, level);
        else if (request == Request.Timer)
            pins.Arm(shared->Timer);
        else if (request == Request.Review)
        {
            if (pins.Supervisor.Review(shared->Counts) is not null)
                return false;
            shared->Counts = CallCounts.Fresh;
        }
        Publish(bus);
        return true;
    }

    void Publish(Bus bus)
    {
        (shared->Now, shared->NextEvent) = (bus.Now, bus.NextChange);
        shared->IsHigh[(int)Line.Scl] = bus.IsSeenHigh(Line.Scl) ? 1 : 0;
        shared->IsHigh[(int)Line.Sda] = bus.IsSeenHigh(Line.Sda) ? 1 : 0;
    }

    /// <summary><c>struct shared</c> in host.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    struct Shared
    {
        public Time Now,
            NextEvent,
            Cost,
            Timer;
        public CallCounts Counts;
        public fixed int OwnLevel[2];
        public fixed int IsHigh[2];
        public int Code;
        public nint Where;
        public delegate* unmanaged<Request, Line, Level, int> Serve;
        public fixed byte Text[4096];
    }
}
