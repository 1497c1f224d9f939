namespace I2cConformance.Targets;

/// <summary>A master in C that defines the <c>target_register_</c> functions.</summary>
internal sealed unsafe class NativeRegisterMaster(TargetLibrary library, GuardedBuffers buffers) : IRegisterMaster
{
    readonly nint write = library.Find(NativeFunctions.RegisterWrite);
    readonly nint read = library.Find(NativeFunctions.RegisterRead);

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data) =>
        CallWithCopy(write, address, first, data);

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var status = CallWithCopy(read, address, first, data);
        buffers.CopyBack(index: 0, data);
        return status;
    }

    Status CallWithCopy(nint function, int address, byte first, ReadOnlySpan<byte> data)
    {
        buffers.Clear();
        var copy = buffers.Add(data);
        var status = library.Call(function, (nuint)address, first, (nuint)copy, (nuint)data.Length);
        buffers.CheckMargins();
        return status;
    }
}
