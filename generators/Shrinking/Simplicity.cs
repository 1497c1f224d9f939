namespace I2cConformance.Generators;

/// <summary>
/// What "simpler" means, for masters and slaves alike. It adds up the measures of one case, as it is shown the case's
/// disturbances and messages in order. It is mutable because it runs for every candidate of every shrink pass.
/// </summary>
internal sealed class Simplicity(int transfers)
{
    /// <summary>
    /// How many of the first <see cref="Measures"/> are counts, blind to places, values and durations.
    /// </summary>
    public const int MeasuresOfShape = 4;

    long disturbances;
    long bytesWithAddresses;
    long dataBytes;
    long sumOfPositions;
    long reads;
    long sumOfAddresses;
    long sumOfData;
    long nanosecondsFromNominal;

    /// <summary>How far into the case the next message begins, in clocks. Positions are counted from here.</summary>
    public long Clock { get; private set; }

    /// <summary>Smaller is simpler. Each measure counts only between cases that are equal in all before it.</summary>
    public long[] Measures() =>
        [
            transfers,
            disturbances,
            bytesWithAddresses,
            dataBytes,
            sumOfPositions,
            reads,
            sumOfAddresses,
            sumOfData,
            nanosecondsFromNominal,
        ];

    /// <summary>Counts a disturbance.</summary>
    /// <param name="position">Where it is. An earlier one is simpler.</param>
    /// <param name="duration">How far its duration is from nominal, if it has one.</param>
    /// <param name="weight">How many plain disturbances it counts for.</param>
    public void AddDisturbance(long position, Time duration = default, int weight = 1)
    {
        disturbances += weight;
        sumOfPositions += position;
        nanosecondsFromNominal += duration.Nanoseconds;
    }

    /// <summary>Counts a disturbance that takes a place of its own, so that all after it is one clock later.</summary>
    public void AddDisturbanceWithOwnClock(long position)
    {
        AddDisturbance(position);
        Clock++;
    }

    /// <summary>Counts a message, after its disturbances, and moves on past its clocks and its end.</summary>
    public void AddMessage(int addressRank, Direction direction, ValueList<byte> data, int clocks)
    {
        bytesWithAddresses += 1 + data.Count;
        dataBytes += data.Count;
        reads += direction == Direction.Read ? 1 : 0;
        sumOfAddresses += addressRank;
        foreach (var value in data.AsSpan())
            sumOfData += value;
        Clock += clocks + 1;
    }
}
