namespace I2cConformance.Targets;

/// <summary>A slave in C that defines <c>target_addressed</c>, and takes and gives whole bytes.</summary>
internal sealed class NativeByteSlave(TargetLibrary library) : IByteSlave
{
    /// <summary>What a master reads from a slave that leaves SDA alone.</summary>
    const byte Silence = 0xFF;

    readonly nint addressed = library.Find(NativeFunctions.Addressed);
    readonly nint received = library.Find(NativeFunctions.Received);
    readonly nint requested = library.Find(NativeFunctions.Requested);
    readonly nint started = library.Find(NativeFunctions.Started);
    readonly nint stopped = library.Find(NativeFunctions.Stopped);

    public void Started() => library.CallIfDefined(started);

    public bool Addressed(int address, Direction direction) =>
        CallForByte(addressed, (nuint)address, (nuint)direction) != 0;

    public bool Received(byte value)
    {
        if (received == 0)
            return false;
        return CallForByte(received, value) != 0;
    }

    public byte Requested()
    {
        if (requested == 0)
            return Silence;
        return CallForByte(requested);
    }

    public void Stopped() => library.CallIfDefined(stopped);

    /// <summary>Of a returned bool or uint8_t, only the low byte of the register means anything.</summary>
    byte CallForByte(nint function, nuint first = 0, nuint second = 0) => (byte)library.Call(function, first, second);
}
