using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

// The three sets of functions in i2c_conform.h, each as the C# interface of its level.

internal sealed unsafe class NativeMessageMaster(NativeLibrarySession library, GuardedBuffers buffers) : IMessageMaster
{
    public const string Function = "target_transfer";

    readonly nint transfer = library.Find(Function);

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        buffers.Clear();
        var natives = new NativeMessage[messages.Count];
        for (var i = 0; i < natives.Length; i++)
        {
            var (address, direction, data) = messages[i];
            natives[i] = new()
            {
                Address = (ushort)address,
                TenBit = messages[i].IsTenBit ? (byte)1 : (byte)0,
                Read = (byte)direction,
                Length = (nuint)data.Length,
                Data = buffers.Add(data),
            };
        }
        Status status;
        fixed (NativeMessage* first = natives)
            status = library.Call(transfer, (nuint)first, (nuint)natives.Length);
        buffers.CheckMarks();
        for (var i = 0; i < natives.Length; i++)
            buffers.CopyBack(i, messages[i].Data);
        return status;
    }

    [StructLayout(LayoutKind.Sequential)]
    struct NativeMessage
    {
        public ushort Address;
        public byte TenBit,
            Read;
        public nuint Length;
        public byte* Data;
    }
}

internal sealed unsafe class NativeByteMaster(NativeLibrarySession library, GuardedBuffers buffers) : IByteMaster
{
    public const string StartFunction = "target_byte_start",
        WriteFunction = "target_byte_write",
        ReadFunction = "target_byte_read",
        StopFunction = "target_byte_stop";

    readonly nint start = library.Find(StartFunction),
        restart = library.Find("target_byte_restart");
    readonly nint write = library.Find(WriteFunction),
        read = library.Find(ReadFunction),
        stop = library.Find(StopFunction);

    public Status Start() => library.Call(start);

    public Status RepeatedStart() => library.Call(restart != 0 ? restart : start);

    public Status Write(byte value) => library.Call(write, value);

    public Status Read(bool acknowledge, out byte value)
    {
        buffers.Clear();
        var cell = buffers.Add([0]);
        var status = library.Call(read, acknowledge ? 1u : 0u, (nuint)cell);
        buffers.CheckMarks();
        value = *cell;
        return status;
    }

    public Status Stop() => library.Call(stop);
}

internal sealed unsafe class NativeRegisterMaster(NativeLibrarySession library, GuardedBuffers buffers)
    : IRegisterMaster
{
    public const string WriteFunction = "target_register_write",
        ReadFunction = "target_register_read";

    readonly nint write = library.Find(WriteFunction),
        read = library.Find(ReadFunction);

    public Status WriteRegisters(int address, byte first, ReadOnlySpan<byte> data) =>
        Access(write, address, first, data);

    public Status ReadRegisters(int address, byte first, Span<byte> data)
    {
        var status = Access(read, address, first, data);
        buffers.CopyBack(0, data);
        return status;
    }

    Status Access(nint function, int address, byte first, ReadOnlySpan<byte> data)
    {
        buffers.Clear();
        var status = library.Call(function, (nuint)address, first, (nuint)buffers.Add(data), (nuint)data.Length);
        buffers.CheckMarks();
        return status;
    }
}
