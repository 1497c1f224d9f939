using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace I2cConformance.Targets;

/// <summary>
/// The .NET half of the host, whose C half is in the folder Host. It calls a target's functions under guard, and keeps
/// the bus and native code's copy of it in step. A process has only one.
/// </summary>
internal sealed unsafe class NativeHost
{
    /// <summary>For the thread that runs the cases. <c>STACK_SIZE</c> in guard.c is the same.</summary>
    public const int StackSize = 8 << 20;

    /// <summary>A callback from native code has to be static, and finds the host here.</summary>
    static NativeHost? current;

    readonly SharedState* shared;
    readonly delegate* unmanaged<nint, nuint, nuint, nuint, nuint, NativeOutcome> hostCall;
    readonly delegate* unmanaged<byte*, nint> hostLoad;
    readonly delegate* unmanaged<nint, void> hostUnload;
    readonly delegate* unmanaged<nint, nint, nuint> hostOffset;
    readonly delegate* unmanaged<void> hostInterrupt;
    readonly nint hostRepeat;
    Pins? pins;

    /// <exception cref="InputException">The host's library cannot be loaded.</exception>
    public NativeHost(string path)
    {
        if (!NativeLibrary.TryLoad(path, out var library))
        {
            throw new InputException(
                $"{path} cannot be loaded. The compiler must build for this machine, "
                    + "and the build cache must allow code to run."
            );
        }

        nint Export(string name) => NativeLibrary.GetExport(library, name);

        hostCall = (delegate* unmanaged<nint, nuint, nuint, nuint, nuint, NativeOutcome>)Export("host_call");
        hostLoad = (delegate* unmanaged<byte*, nint>)Export("host_load");
        hostUnload = (delegate* unmanaged<nint, void>)Export("host_unload");
        hostOffset = (delegate* unmanaged<nint, nint, nuint>)Export("host_offset");
        hostInterrupt = (delegate* unmanaged<void>)Export("host_interrupt");
        hostRepeat = Export("host_repeat");

        var hostOpen = (delegate* unmanaged<SharedState*>)Export("host_open");
        shared = hostOpen();
        shared->Serve = &Serve;
        current = this;
    }

    /// <summary>What native code asks of the simulator. It is <c>enum request</c> in host.c.</summary>
    enum Request
    {
        Advance,
        Review,
        Drive,
        Timer,
    }

    /// <summary>What native code is to do next.</summary>
    enum Reply
    {
        GoOn,
        EndCase,
    }

    /// <summary>What the last call returned, or the signal, exit status or bad argument that ended it.</summary>
    public int Code => shared->Code;

    /// <summary>The words that go with the last failure, such as an assertion or the loader's message.</summary>
    public string Text => Marshal.PtrToStringUTF8((nint)shared->Text) ?? "";

    /// <summary>A number that changes with every pin call. The watchdog reads it from its own thread.</summary>
    public long Progress
    {
        get
        {
            var reviewedCalls = pins?.Supervisor.Calls ?? 0;
            var callsUntilReview = Math.Max(Volatile.Read(ref shared->Counts.CallsUntilReview), 1);
            return reviewedCalls - callsUntilReview;
        }
    }

    /// <summary>Gives a library in its first state, or zero. <see cref="Text"/> then says why.</summary>
    public nint Load(string path)
    {
        fixed (byte* terminated = Encoding.UTF8.GetBytes(path + "\0"))
            return hostLoad(terminated);
    }

    public void Unload(nint library) => hostUnload(library);

    /// <summary>Ends the present call into the target, from another thread.</summary>
    public void Interrupt() => hostInterrupt();

    /// <summary>Where the last call ended in the library that holds a function. Zero if it ended elsewhere.</summary>
    public nuint OffsetOfEnd(nint function) => hostOffset(shared->EndedAt, function);

    /// <summary>Joins native code to the bus of a new case.</summary>
    public void Attach(Pins pinsOfCase)
    {
        pins = pinsOfCase;
        shared->CallCost = pinsOfCase.Cost;
        shared->Counts = CallCounts.Fresh;
        shared->OwnLevel[(int)Line.Scl] = (int)Level.Released;
        shared->OwnLevel[(int)Line.Sda] = (int)Level.Released;
    }

    /// <summary>Calls a function of the target. It ignores any arguments beyond those that it takes.</summary>
    public NativeOutcome Call(nint function, nuint first = 0, nuint second = 0, nuint third = 0, nuint fourth = 0)
    {
        var bus = pins!.Bus;
        Publish(bus);
        var outcome = hostCall(function, first, second, third, fourth);
        bus.AdvanceTo(Time.Max(bus.Now, shared->Now));
        return outcome;
    }

    /// <summary>Calls a function that takes nothing and does not touch the bus.</summary>
    public void CallOutsideCase(nint function) => hostCall(function, 0, 0, 0, 0);

    /// <summary>Calls a function again and again, until something ends the case.</summary>
    public NativeOutcome Repeat(nint function) => Call(hostRepeat, (nuint)function);

    [UnmanagedCallersOnly]
    static Reply Serve(Request request, Line line, Level level) => current!.Answer(request, line, level);

    // This runs for every edge that a native target makes, so it allocates nothing.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    Reply Answer(Request request, Line line, Level level)
    {
        var bus = pins!.Bus;
        bus.AdvanceTo(shared->Now);
        if (request == Request.Drive)
        {
            bus.Drive(pins.Device, line, level);
        }
        else if (request == Request.Timer)
        {
            pins.ArmTimer(shared->TimerDelay);
        }
        else if (request == Request.Review)
        {
            var ending = pins.Supervisor.Review(shared->Counts);
            if (ending is not null)
                return Reply.EndCase;
            shared->Counts = CallCounts.Fresh;
        }

        Publish(bus);
        return Reply.GoOn;
    }

    /// <summary>Brings native code's copy of the bus up to date.</summary>
    void Publish(Bus bus)
    {
        shared->Now = bus.Now;
        shared->NextEvent = bus.NextChange;
        shared->IsHigh[(int)Line.Scl] = bus.IsSeenHigh(Line.Scl) ? 1 : 0;
        shared->IsHigh[(int)Line.Sda] = bus.IsSeenHigh(Line.Sda) ? 1 : 0;
    }

    /// <summary>It has the layout of <c>struct shared_state</c> in host.h, which explains each field.</summary>
    [StructLayout(LayoutKind.Sequential)]
    struct SharedState
    {
        public Time Now;
        public Time NextEvent;
        public Time CallCost;
        public Time TimerDelay;
        public CallCounts Counts;
        public fixed int OwnLevel[2];
        public fixed int IsHigh[2];
        public int Code;
        public nint EndedAt;
        public delegate* unmanaged<Request, Line, Level, Reply> Serve;
        public fixed byte Text[4096];
    }
}
