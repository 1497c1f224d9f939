namespace I2cConformance.Engine;

/// <summary>The rows of a <see cref="DisturbanceMap"/>. A shard's file depends on their order.</summary>
internal enum MappedDisturbance
{
    Stretch,
    Timeout,
    Nack,
    Rival,
    StuckSda,
    Cut,
    Pause,
    Spike,
}

/// <summary>
/// A table of how often each disturbance came at each place of a message. Its columns are the nine clocks of an
/// address, of a byte written and of a byte read, and then the repeated START and the STOP.
/// </summary>
internal sealed class DisturbanceMap
{
    // The first column of each part of a message.
    const int AddressColumn = 0;
    const int WriteColumn = AddressColumn + ByteClocks.Count;
    const int ReadColumn = WriteColumn + ByteClocks.Count;
    const int RepeatedStartColumn = ReadColumn + ByteClocks.Count;
    const int StopColumn = RepeatedStartColumn + 1;

    const int Columns = StopColumn + 1;

    static readonly MappedDisturbance[] Disturbances = Enum.GetValues<MappedDisturbance>();

    /// <summary>The cells, row after row.</summary>
    public long[] Counts { get; init; } = new long[Disturbances.Length * Columns];

    /// <summary>Counts a disturbance at a clock of a message. Clock 0 is the first of the address.</summary>
    public void CountAtClock(MappedDisturbance disturbance, int clock, Direction direction)
    {
        var dataColumn = direction == Direction.Write ? WriteColumn : ReadColumn;
        var firstColumn = clock < ByteClocks.Count ? AddressColumn : dataColumn;
        Counts[RowStart(disturbance) + firstColumn + clock % ByteClocks.Count]++;
    }

    /// <summary>Counts a disturbance at the STOP or repeated START that ends a message.</summary>
    public void CountAtEnd(MappedDisturbance disturbance, bool isAtStop)
    {
        var column = isAtStop ? StopColumn : RepeatedStartColumn;
        Counts[RowStart(disturbance) + column]++;
    }

    public void Add(DisturbanceMap other)
    {
        for (var cell = 0; cell < Counts.Length; cell++)
            Counts[cell] += other.Counts[cell];
    }

    /// <summary>The disturbances that every target of the role is tried with, and any others that came up.</summary>
    public ValueList<CoverageRow> Rows(bool isOfSlave)
    {
        var shown = Disturbances.Where(disturbance =>
            IsAlwaysTried(disturbance, isOfSlave) || CountsOf(disturbance).Any(count => count > 0)
        );
        return [.. shown.Select(RowOf)];
    }

    static int RowStart(MappedDisturbance disturbance) => (int)disturbance * Columns;

    static bool IsAlwaysTried(MappedDisturbance disturbance, bool isOfSlave) =>
        isOfSlave
            ? disturbance is MappedDisturbance.Cut or MappedDisturbance.Pause
            : disturbance is MappedDisturbance.Stretch or MappedDisturbance.Timeout or MappedDisturbance.Nack;

    static bool CanCome(MappedDisturbance disturbance, int column)
    {
        var isInByte = column < RepeatedStartColumn;
        var isInByteFromMaster = column < ReadColumn;
        var isAck = column % ByteClocks.Count == ByteClocks.Acknowledge;
        var isFirstClock = column % ByteClocks.Count == 0;
        return disturbance switch
        {
            MappedDisturbance.Nack => isInByteFromMaster && isAck,

            // A rival can contest only a bit that a master sends. In a read, that is the acknowledge.
            MappedDisturbance.Rival => isInByteFromMaster ? !isAck : isAck,
            MappedDisturbance.Cut => isInByte && !isFirstClock,
            MappedDisturbance.StuckSda or MappedDisturbance.Spike => isInByte,
            _ => true,
        };
    }

    static string NameOf(MappedDisturbance disturbance) =>
        disturbance switch
        {
            MappedDisturbance.Stretch => "Stretch waited out",
            MappedDisturbance.Timeout => "Time-out",
            MappedDisturbance.Nack => "NACK",
            MappedDisturbance.Rival => "Contested by a rival",
            MappedDisturbance.StuckSda => "SDA stuck",
            MappedDisturbance.Cut => "Cut short",
            MappedDisturbance.Pause => "Pause",
            MappedDisturbance.Spike => "Spike",
            _ => throw new ArgumentOutOfRangeException(nameof(disturbance)),
        };

    ArraySegment<long> CountsOf(MappedDisturbance disturbance) => new(Counts, RowStart(disturbance), Columns);

    CoverageRow RowOf(MappedDisturbance disturbance)
    {
        return new(NameOf(disturbance), [.. CountsOf(disturbance).Select(Cell)]);

        long? Cell(long count, int column) => count > 0 || CanCome(disturbance, column) ? count : null;
    }
}
