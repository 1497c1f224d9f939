namespace I2cConformance.Captures;

/// <summary>What the decoder met in the whole of a capture.</summary>
/// <param name="Transactions">How many transactions began.</param>
/// <param name="StrayClocks">How many clocks came outside any transaction.</param>
/// <param name="Interrupted">The transactions that ran into unknown levels.</param>
/// <param name="EndsInTransaction">The last transaction has no STOP.</param>
internal sealed record DecodingSummary(
    int Transactions,
    long StrayClocks,
    Occurrences Interrupted,
    bool EndsInTransaction
);
