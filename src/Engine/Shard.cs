namespace I2cConformance.Engine;

/// <summary>One of several equal shares of a search. The cases are dealt to the shards in turn, like cards.</summary>
public sealed record Shard
{
    internal const int MostShards = 10_000;

    /// <summary>Names one shard of a search.</summary>
    /// <param name="index">Which one it is, counted from 1.</param>
    /// <param name="count">How many there are.</param>
    public Shard(int index, int count)
    {
        if (index < 1 || index > count || count > MostShards)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index),
                $"Shards are counted from 1, and there are at most {MostShards}."
            );
        }
        Index = index;
        Count = count;
    }

    /// <summary>Which shard this is, counted from 1.</summary>
    public int Index { get; }

    /// <summary>How many shards the search has.</summary>
    public int Count { get; }

    /// <summary>The shard as the command line spells it: <c>2/4</c>.</summary>
    public override string ToString() => $"{Index}/{Count}";

    /// <summary>The place in the whole search of this shard's case with this number. Both count from 0.</summary>
    internal long PlaceOf(long number) => number * Count + Index - 1;

    /// <summary>How many of the first so many cases of the whole search belong to this shard.</summary>
    internal long ShareOf(long cases) => cases < Index ? 0 : (cases - Index) / Count + 1;
}
