namespace I2cConformance.Generators;

/// <summary>The pointer at the start of a write, which tells a slave where the rest of the data goes.</summary>
internal static class Pointers
{
    const int BitsPerByte = 8;

    /// <summary>How many bits the slave's pointer has.</summary>
    public static int Bits(ScriptSpace space) => BitsPerByte * space.Habits.PointerLength;

    /// <summary>
    /// The bytes of a pointer, the high one first. The low byte of a 10-bit address counts as the first.
    /// </summary>
    public static byte[] ToBytes(int pointer, ScriptSpace space)
    {
        var habits = space.Habits;
        var bytes = new byte[habits.PointerLength];
        for (var index = 0; index < bytes.Length; index++)
            bytes[index] = (byte)(pointer >> (BitsPerByte * (bytes.Length - 1 - index)));
        if (bytes.Length > 0 && habits.Prefix is { } lowAddressByte)
            bytes[0] = lowAddressByte;
        return bytes;
    }

    /// <summary>Whether an operation is a write to the slave that has a whole pointer in it.</summary>
    public static bool IsIn(Operation operation, ScriptSpace space) =>
        space.Habits.PointerLength > 0
        && operation is { Direction: Direction.Write, IsForAnother: false }
        && operation.Data.Count >= space.Habits.PointerLength;

    public static int Of(Operation write, ScriptSpace space) =>
        write.Data.Take(space.Habits.PointerLength).Aggregate(0, (pointer, value) => (pointer << BitsPerByte) | value);

    /// <summary>The write with the same data at another place.</summary>
    public static Operation Moved(Operation write, int by, ScriptSpace space)
    {
        var data = write.Data[space.Habits.PointerLength..];
        return write with { Data = space.Writing(Of(write, space) + by, data).Data };
    }
}
