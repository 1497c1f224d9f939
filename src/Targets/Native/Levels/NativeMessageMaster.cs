using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>A master in C that defines <c>target_transfer</c>.</summary>
internal sealed unsafe class NativeMessageMaster(TargetLibrary library, GuardedBuffers buffers) : IMessageMaster
{
    readonly nint transfer = library.Find(NativeFunctions.Transfer);

    public Status Transfer(IReadOnlyList<MessageBuffer> messages)
    {
        buffers.Clear();
        var copies = new NativeMessage[messages.Count];
        for (var index = 0; index < copies.Length; index++)
            copies[index] = CopyIn(messages[index]);

        Status status;
        fixed (NativeMessage* first = copies)
            status = library.Call(transfer, (nuint)first, (nuint)copies.Length);

        buffers.CheckMargins();
        for (var index = 0; index < copies.Length; index++)
            buffers.CopyBack(index, messages[index].Data);
        return status;
    }

    NativeMessage CopyIn(MessageBuffer message)
    {
        var data = buffers.Add(message.Data);
        return new()
        {
            Address = (ushort)message.Address,
            TenBit = Convert.ToByte(message.IsTenBit),
            Read = (byte)message.Direction,
            Length = (nuint)message.Data.Length,
            Data = data,
        };
    }

    /// <summary>It has the layout of <c>conform_message</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    struct NativeMessage
    {
        public ushort Address;
        public byte TenBit;
        public byte Read;
        public nuint Length;
        public byte* Data;
    }
}
