using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>Values as they lie in memory, for two processes of the same build.</summary>
internal static class RawValues
{
    public static void Put<T>(this BinaryWriter writer, T value)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public static T Get<T>(this BinaryReader reader)
        where T : unmanaged
    {
        T value = default;
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    public static void PutAll<T>(this BinaryWriter writer, ValueList<T> values)
        where T : unmanaged => writer.PutAll(values.AsSpan());

    public static void PutAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static ValueList<T> GetAll<T>(this BinaryReader reader)
        where T : unmanaged => new(reader.GetArray<T>());

    public static T[] GetArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void WriteAll<T>(this BinaryWriter writer, ValueList<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items.AsSpan())
            write(writer, item);
    }

    public static ValueList<T> ReadAll<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (var i = 0; i < items.Length; i++)
            items[i] = read(reader);
        return new(items);
    }
}
