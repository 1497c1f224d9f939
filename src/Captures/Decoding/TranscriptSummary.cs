namespace I2cConformance.Captures;

/// <summary>What came of writing a capture's transactions.</summary>
/// <param name="Transactions">How many lines were written.</param>
/// <param name="Notes">What was assumed or left out, and why.</param>
internal sealed record TranscriptSummary(long Transactions, ValueList<string> Notes);
