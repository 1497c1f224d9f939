namespace I2cConformance.Targets;

// The three sets of a slave's functions in i2c_conform.h, each as the C# interface of its level.

internal sealed class NativeEdgeSlave(NativeLibrarySession library) : IEdgeSlave
{
    public const string Function = "target_edge";

    readonly nint edge = library.Find(Function),
        timer = library.Find("target_timer");

    public void OnEdge(Line line, bool scl, bool sda) => library.Call(edge, (nuint)line, scl ? 1u : 0u, sda ? 1u : 0u);

    public void OnTimer() =>
        library.Call(
            timer != 0
                ? timer
                : throw new TargetEndedException(
                    new Ending.Crashed("no timer", "set a timer, but does not define target_timer")
                )
        );
}

internal sealed class NativePollingSlave(NativeLibrarySession library, string function) : IPollingSlave
{
    public const string Function = "target_poll",
        OfDesign = "hdl_run_slave";

    public void Poll() => library.Repeat(library.Find(function));
}

internal sealed class NativeByteSlave(NativeLibrarySession library) : IByteSlave
{
    public const string AddressedFunction = "target_addressed",
        ReceivedFunction = "target_received",
        RequestedFunction = "target_requested";

    readonly nint addressed = library.Find(AddressedFunction),
        received = library.Find(ReceivedFunction),
        requested = library.Find(RequestedFunction);
    readonly nint started = library.Find("target_started"),
        stopped = library.Find("target_stopped");

    public void Started() => Tell(started);

    public bool Addressed(int address, Direction direction) => Ask(addressed, (nuint)address, (nuint)direction) != 0;

    public bool Received(byte value) => received != 0 && Ask(received, value) != 0;

    public byte Requested() => requested != 0 ? Ask(requested) : (byte)0xFF;

    public void Stopped() => Tell(stopped);

    // Of a returned bool or uint8_t, only the low byte of the register means anything.
    byte Ask(nint function, nuint a = 0, nuint b = 0) => (byte)library.Call(function, a, b);

    void Tell(nint function)
    {
        if (function != 0)
            library.Call(function);
    }
}
