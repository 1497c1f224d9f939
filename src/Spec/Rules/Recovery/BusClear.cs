using static I2cConformance.Spec.Verdict;

namespace I2cConformance.Spec;

/// <summary>The standard says "should", so this is a warning, and only for a master that claims recovery.</summary>
internal static class BusClear
{
    const int ClocksToFreeSda = 9;

    public static readonly Rule Rule = Rule.Warning(
            "bus-clear",
            "UM10204 3.1.16",
            "A master that finds SDA held low gives nine clocks to free it."
        )
        .Optional()
        .ForEvery<Exchange>(Profile.Recovery, ClocksUntilSdaIsFree);

    static Verdict ClocksUntilSdaIsFree(Exchange exchange) =>
        exchange switch
        {
            // SDA was free when the call began, or the master hung or crashed.
            { ClearingClocks: null } or { Call.Ending: not Ending.Returned } => NotApplicable,

            { HeldByOthers: not Line.Sda } or { ClearingClocks: >= ClocksToFreeSda } => Held,
            { ClearingClocks: { } given } => Broken(new TooFewClocks(given)),
        };

    sealed record TooFewClocks(int Given)
        : Reason(NoKind, $"With SDA held low, the master gave {Words.Count(Given, "clock")} and left the bus blocked.");
}
