namespace I2cConformance.Captures;

/// <summary>
/// Some items in a row, which are good only until the next block is asked for. A capture has millions, and a call for
/// each would cost more than finding it.
/// </summary>
internal sealed class Block<T>(int capacity = Block.Capacity)
{
    T[] items = new T[capacity];

    public int Count { get; private set; }

    public int Room => items.Length - Count;

    public ReadOnlySpan<T> Items => items.AsSpan(0, Count);

    /// <summary>The room, to be filled and then taken in with <see cref="Extend"/>.</summary>
    public Span<T> Unused => items.AsSpan(Count);

    public void Extend(int count) => Count += count;

    public void Add(T item) => items[Count++] = item;

    public void Add(ReadOnlySpan<T> more)
    {
        more.CopyTo(items.AsSpan(Count));
        Count += more.Length;
    }

    /// <summary>Takes another block's items without copying them, and leaves it empty.</summary>
    public void TakeFrom(Block<T> other) =>
        (items, Count, other.items, other.Count) = (other.items, other.Count, items, 0);

    public void Clear() => Count = 0;
}

internal static class Block
{
    /// <summary>No reader gives a larger one.</summary>
    public const int Capacity = 1 << 12;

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
