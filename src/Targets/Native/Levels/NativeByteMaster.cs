namespace I2cConformance.Targets;

/// <summary>A master in C that defines the <c>target_byte_</c> functions.</summary>
internal sealed unsafe class NativeByteMaster(TargetLibrary library, GuardedBuffers buffers) : IByteMaster
{
    readonly nint start = library.Find(NativeFunctions.ByteStart);
    readonly nint restart = library.Find(NativeFunctions.ByteRestart);
    readonly nint write = library.Find(NativeFunctions.ByteWrite);
    readonly nint read = library.Find(NativeFunctions.ByteRead);
    readonly nint stop = library.Find(NativeFunctions.ByteStop);

    public Status Start() => library.Call(start);

    public Status RepeatedStart() => library.Call(restart != 0 ? restart : start);

    public Status Write(byte value) => library.Call(write, value);

    public Status Read(bool acknowledge, out byte value)
    {
        buffers.Clear();
        var received = buffers.Add([0]);
        var status = library.Call(read, acknowledge ? 1u : 0u, (nuint)received);
        buffers.CheckMargins();
        value = *received;
        return status;
    }

    public Status Stop() => library.Call(stop);
}
