namespace I2cConformance.Engine;

/// <summary>Some consecutive cases of one shard of a search. It is the unit of work that a job takes.</summary>
/// <param name="Sequence">The cases of the whole search.</param>
/// <param name="Shard">The share of them that is being run.</param>
/// <param name="First">The number of its first case among those of the shard.</param>
/// <param name="Count">How many cases it has.</param>
internal sealed record Batch(CaseSequence Sequence, Shard Shard, long First, int Count)
{
    public long PlaceOf(int index) => Shard.PlaceOf(First + index);

    public TestCase CaseAt(int index) => Sequence.CaseAt(PlaceOf(index));
}
