using System.Runtime.CompilerServices;

namespace I2cConformance.Captures;

/// <summary>
/// Some consecutive items of a capture. A capture has millions, and a call for each would cost more than finding it,
/// so readers give them out in blocks. A reader reuses its block: the items are good only until the next is asked for.
/// </summary>
internal sealed class Block<T>(int capacity = Block.Capacity)
{
    T[] items = new T[capacity];

    public int Count { get; private set; }

    /// <summary>How many more items fit.</summary>
    public int Room => items.Length - Count;

    public ReadOnlySpan<T> Items => items.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        var index = Count;
        items[index] = item;
        Count = index + 1;
    }

    /// <summary>A block of the same items, which stays good when this one is reused.</summary>
    public Block<T> Copy()
    {
        var copy = new Block<T>(Count) { Count = Count };
        Items.CopyTo(copy.items);
        return copy;
    }

    /// <summary>Takes another block's items without copying them, and leaves that block empty.</summary>
    public void TakeFrom(Block<T> other)
    {
        var emptied = items;
        items = other.items;
        Count = other.Count;
        other.items = emptied;
        other.Clear();
    }

    public void Clear() => Count = 0;
}

/// <summary>What blocks of every type of item have in common.</summary>
internal static class Block
{
    /// <summary>No reader gives a larger block.</summary>
    public const int Capacity = 1 << 12;

    /// <summary>Gathers single items into blocks. The last block may be empty.</summary>
    public static IEnumerable<Block<T>> Of<T>(IEnumerable<T> items)
    {
        var block = new Block<T>();
        foreach (var item in items)
        {
            block.Add(item);
            if (block.Room > 0)
                continue;
            yield return block;
            block.Clear();
        }
        yield return block;
    }
}
