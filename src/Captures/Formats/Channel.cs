namespace I2cConformance.Captures;

/// <summary>A signal in a file, under one of its names.</summary>
/// <param name="Name">Without its scope.</param>
/// <param name="Key">How the reader finds its data. Two names for one signal have the same key.</param>
internal sealed record Channel(string Name, long Key)
{
    public DesignScope? Scope { get; init; }

    public bool IsAnalog { get; init; }

    public BitRange Range { get; init; }

    /// <summary>For one bit of a vector, how far it is from the right.</summary>
    public int Bit { get; init; }

    public bool IsVector => Range.Width > 1;

    public int Depth => Scope?.Depth ?? 0;

    public string Path => Scope?.Prefix + Name;

    public SignalId Signal => new(Key, Bit, IsAnalog);

    /// <summary>A channel for each bit of a vector, from the lowest index up.</summary>
    public IEnumerable<Channel> Bits => Enumerable.Range(Range.Lowest, Range.Width).Select(index => BitAt(index)!);

    /// <summary>Null if the vector has no such bit.</summary>
    public Channel? BitAt(int index)
    {
        if (!Range.Contains(index))
            return null;
        return this with { Name = $"{Name}[{index}]", Range = default, Bit = Math.Abs(index - Range.Right) };
    }

    /// <summary>What all the names of one signal have in common.</summary>
    public sealed record SignalId(long Key, int Bit, bool IsAnalog);
}
