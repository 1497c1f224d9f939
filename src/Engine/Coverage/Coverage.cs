namespace I2cConformance.Engine;

/// <summary>What the wire carried in the cases that were run.</summary>
public sealed record Coverage
{
    /// <summary>How many transfers reached the wire.</summary>
    public long Transfers { get; init; }

    /// <summary>How many messages began with a repeated START.</summary>
    public long RepeatedStarts { get; init; }

    /// <summary>How many distinct addresses were sent.</summary>
    public int Addresses { get; init; }

    /// <summary>How many distinct byte values were written.</summary>
    public int ValuesWritten { get; init; }

    /// <summary>How many distinct byte values were read.</summary>
    public int ValuesRead { get; init; }

    /// <summary>The most data bytes in one message.</summary>
    public int LongestMessage { get; init; }

    /// <summary>How many address bytes were not acknowledged.</summary>
    public long AddressNacks { get; init; }

    /// <summary>How many written data bytes were not acknowledged.</summary>
    public long DataNacks { get; init; }

    /// <summary>How many stretches the master waited out.</summary>
    public long Stretches { get; init; }

    /// <summary>How many transfers the master gave up on a stretch.</summary>
    public long GaveUp { get; init; }

    /// <summary>How many transfers began with a line stuck low.</summary>
    public long StuckLines { get; init; }

    /// <summary>How many transfers the master turned down without touching the bus.</summary>
    public long Declined { get; init; }

    /// <summary>How many messages to a slave were cut short inside a byte by a START or STOP.</summary>
    public long CutMessages { get; init; }

    /// <summary>How many messages to a slave ended before their first bit.</summary>
    public long VoidMessages { get; init; }

    /// <summary>How many spikes a slave was given.</summary>
    public long Spikes { get; init; }

    /// <summary>How many falls of SCL had SDA moving within them.</summary>
    public long SlowFalls { get; init; }

    /// <summary>How many bytes were read from a slave whose behaviour fixed every bit of them.</summary>
    public long BytesChecked { get; init; }

    /// <summary>Where in a message each disturbance came.</summary>
    internal ValueList<CoverageRow> Map { get; init; } = [];
}

/// <summary>How often one disturbance came at each place of a message.</summary>
/// <param name="Disturbance">Its name.</param>
/// <param name="Counts">
/// One for each column of the <see cref="DisturbanceMap"/>. It is null where the disturbance cannot come.
/// </param>
internal sealed record CoverageRow(string Disturbance, ValueList<long?> Counts);
