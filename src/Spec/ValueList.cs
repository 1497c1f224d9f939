using System.Collections;
using System.Runtime.CompilerServices;

namespace I2cConformance.Spec;

/// <summary>
/// An immutable list that equals any other with the same items, so that records holding one compare by value. Write one
/// as a collection expression: <c>[0x10, 0x20]</c>.
/// </summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public readonly struct ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    readonly T[]? items;

    /// <summary>Takes the array over without copying it, so nobody may change it afterwards.</summary>
    internal ValueList(T[] items) => this.items = items;

    /// <inheritdoc/>
    public int Count => items?.Length ?? 0;

    /// <inheritdoc/>
    public T this[int index] => AsSpan()[index];

    /// <summary>The items, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <summary>A copy of a run of items. It is what a range such as <c>list[1..]</c> calls.</summary>
    public ValueList<T> Slice(int start, int length) => new(AsSpan().Slice(start, length).ToArray());

    /// <summary>A copy with one item replaced.</summary>
    public ValueList<T> With(int index, T item)
    {
        var copy = AsSpan().ToArray();
        copy[index] = item;
        return new(copy);
    }

    /// <summary>A copy with a run of items left out.</summary>
    public ValueList<T> Without(int start, int length = 1) =>
        new([.. AsSpan()[..start], .. AsSpan()[(start + length)..]]);

    /// <summary>Whether both have equal items in the same order.</summary>
    public bool Equals(ValueList<T> other) => AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    /// <summary>The items in square brackets.</summary>
    public override string ToString() => $"[{string.Join(", ", this)}]";

    /// <summary>Whether both have equal items in the same order.</summary>
    public static bool operator ==(ValueList<T> a, ValueList<T> b) => a.Equals(b);

    /// <summary>Whether they differ in any item.</summary>
    public static bool operator !=(ValueList<T> a, ValueList<T> b) => !a.Equals(b);

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    // These stand in for LINQ's, which would box the list and its enumerator several times in every case.

    internal bool Any(Func<T, bool> test)
    {
        foreach (var item in AsSpan())
        {
            if (test(item))
                return true;
        }
        return false;
    }

    internal bool All(Func<T, bool> test)
    {
        foreach (var item in AsSpan())
        {
            if (!test(item))
                return false;
        }
        return true;
    }

    internal int Sum(Func<T, int> measure)
    {
        var sum = 0;
        foreach (var item in AsSpan())
            sum += measure(item);
        return sum;
    }

    internal ValueList<TResult> Map<TResult>(Func<T, TResult> change)
    {
        var changed = Count == 0 ? [] : new TResult[Count];
        for (var i = 0; i < changed.Length; i++)
            changed[i] = change(this[i]);
        return new(changed);
    }

    /// <summary>The first result that is not null.</summary>
    internal TResult? Pick<TResult>(Func<T, TResult?> choose)
        where TResult : class
    {
        foreach (var item in AsSpan())
        {
            if (choose(item) is { } chosen)
                return chosen;
        }
        return null;
    }
}

/// <summary>Lets collection expressions build a <see cref="ValueList{T}"/>.</summary>
public static class ValueList
{
    /// <summary>A list with a copy of these items.</summary>
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
