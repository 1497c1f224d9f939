namespace I2cConformance.Captures;

/// <summary>A level of a design's hierarchy.</summary>
internal sealed class Scope(string name, Scope? parent)
{
    public int Depth { get; } = (parent?.Depth ?? 0) + 1;

    /// <summary>The names from the top down, each with a dot after it.</summary>
    public string Prefix => parent?.Prefix + (name.Length > 0 ? name + "." : "");
}

/// <summary>The same for every name of one signal.</summary>
internal sealed record SignalId(long Key, int Bit, bool IsAnalog);

/// <summary>A signal in a file.</summary>
/// <param name="Name">Without its scope.</param>
/// <param name="Key">How the reader finds its data. Two names for one signal have the same key.</param>
internal sealed record Channel(string Name, long Key)
{
    public Scope? Scope { get; init; }

    public bool IsAnalog { get; init; }

    /// <summary>The indices of a vector's leftmost and rightmost bits.</summary>
    public (int Left, int Right) Range { get; init; }

    /// <summary>For one bit of a vector, how far it is from the right.</summary>
    public int Bit { get; init; }

    public bool IsVector => Range.Left != Range.Right;

    public int Depth => Scope?.Depth ?? 0;

    public string Path => Scope?.Prefix + Name;

    public SignalId Signal => new(Key, Bit, IsAnalog);

    public IEnumerable<Channel> Bits =>
        Enumerable
            .Range(Math.Min(Range.Left, Range.Right), Math.Abs(Range.Left - Range.Right) + 1)
            .Select(index => BitAt(index)!);

    /// <summary>Null if the vector has no such bit.</summary>
    public Channel? BitAt(int index) =>
        index >= Math.Min(Range.Left, Range.Right) && index <= Math.Max(Range.Left, Range.Right)
            ? this with
            {
                Name = $"{Name}[{index}]",
                Range = default,
                Bit = Math.Abs(index - Range.Right),
            }
            : null;
}
