using System.Runtime.InteropServices;

namespace I2cConformance.Targets;

/// <summary>
/// Writes and reads the building blocks of the worker's messages. A "raw" value is copied as it lies in memory, which
/// is safe because both ends of the pipe are always the same build.
/// </summary>
internal static class BinaryValues
{
    public static void WriteRaw<T>(this BinaryWriter writer, T value)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public static T ReadRaw<T>(this BinaryReader reader)
        where T : unmanaged
    {
        T value = default;
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    public static void WriteRawOrNull<T>(this BinaryWriter writer, T? value)
        where T : unmanaged
    {
        writer.Write(value.HasValue);
        if (value.HasValue)
            writer.WriteRaw(value.Value);
    }

    public static T? ReadRawOrNull<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var hasValue = reader.ReadBoolean();
        return hasValue ? reader.ReadRaw<T>() : null;
    }

    public static void WriteRawList<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static ValueList<T> ReadRawList<T>(this BinaryReader reader)
        where T : unmanaged => new(reader.ReadRawArray<T>());

    public static T[] ReadRawArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var count = reader.ReadInt32();
        var values = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void WriteOrNull<T>(this BinaryWriter writer, T? item, Action<BinaryWriter, T> write)
        where T : class
    {
        writer.Write(item is not null);
        if (item is not null)
            write(writer, item);
    }

    public static T? ReadOrNull<T>(this BinaryReader reader, Func<BinaryReader, T> read)
        where T : class
    {
        var isPresent = reader.ReadBoolean();
        return isPresent ? read(reader) : null;
    }

    public static void WriteList<T>(this BinaryWriter writer, ValueList<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items.AsSpan())
            write(writer, item);
    }

    public static ValueList<T> ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var count = reader.ReadInt32();
        var items = new T[count];
        for (var index = 0; index < count; index++)
            items[index] = read(reader);
        return new(items);
    }
}
