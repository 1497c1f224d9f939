namespace I2cConformance.Engine;

/// <summary>What the wire carried in the cases that were run.</summary>
public sealed record Coverage
{
    public long Transfers { get; init; }

    public long RepeatedStarts { get; init; }

    /// <summary>Distinct addresses.</summary>
    public int Addresses { get; init; }

    /// <summary>Distinct byte values.</summary>
    public int ValuesWritten { get; init; }

    /// <inheritdoc cref="ValuesWritten"/>
    public int ValuesRead { get; init; }

    /// <summary>In data bytes.</summary>
    public int LongestMessage { get; init; }

    public long AddressNacks { get; init; }

    public long DataNacks { get; init; }

    /// <summary>Stretches that the master waited out.</summary>
    public long Stretches { get; init; }

    /// <summary>Transfers that the master gave up on a stretch.</summary>
    public long GaveUp { get; init; }

    /// <summary>Transfers begun with a line stuck low.</summary>
    public long StuckLines { get; init; }

    /// <summary>Transfers that the master turned down without touching the bus.</summary>
    public long Declined { get; init; }

    /// <summary>Messages to a slave that a START or STOP cut short inside a byte.</summary>
    public long CutMessages { get; init; }

    public long VoidMessages { get; init; }

    public long Spikes { get; init; }

    /// <summary>Falls of SCL within which SDA moved.</summary>
    public long SlowFalls { get; init; }

    /// <summary>Bytes read from a slave of which its behaviour fixed every bit.</summary>
    public long BytesChecked { get; init; }

    internal ValueList<CoverageRow> Map { get; init; } = [];
}

/// <summary>How often one disturbance came at each place of a message.</summary>
/// <param name="Disturbance">Its name.</param>
/// <param name="Counts">
/// For the nine clocks of an address, of a byte written and of a byte read, and then for the repeated START and the STOP.
/// Null where it cannot come.
/// </param>
internal sealed record CoverageRow(string Disturbance, ValueList<long?> Counts);
