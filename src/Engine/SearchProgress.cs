namespace I2cConformance.Engine;

/// <summary>How far a search has come.</summary>
/// <param name="Cases">How many cases have been run.</param>
/// <param name="Share">How much of the search is done, from 0 to 1.</param>
/// <param name="Shrinking">The id of the rule whose counterexample is about to be shrunk, if any.</param>
public readonly record struct SearchProgress(long Cases, double Share, string? Shrinking);
