namespace I2cConformance.Captures;

/// <summary>What is done about a capture's pulses of under 50 ns, and why.</summary>
/// <param name="Filter">Null if nothing is filtered.</param>
internal sealed record SpikeHandling(SpikeRemover? Filter)
{
    /// <summary>The clock's own phases are as short as spikes, so a filter would take the clock out.</summary>
    public bool ClockIsAsShort { get; init; }

    /// <summary>There are spikes, and they are left in because Standard-mode inputs need not filter them.</summary>
    public bool CountAsEdges { get; init; }
}
