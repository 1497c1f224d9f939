namespace I2cConformance.Tests;

/// <summary>How a user's policy turns rules off, grades faults and accepts them.</summary>
internal static class PolicyTests
{
    static readonly Fault ShortLow = new("t-low", Severity.Error, Role.Master, "a kind");
    static readonly Fault ShortHigh = ShortLow with { Rule = "t-high" };

    static readonly Policy Example = new Policy()
        .Off("t-low")
        .WithSeverity("t-low", Severity.Warning)
        .Off("t-buf")
        .Accept("t-low", "known", "A Kind", "another")
        .Accept("t-high", "any");

    public static IEnumerable<Test> All() =>
        [
            Case("a policy grades and accepts only what it names", GradesAndAccepts),
            Case("an acceptance of what was not found is stale", UnneededAcceptanceIsStale),
        ];

    static void GradesAndAccepts()
    {
        // Giving t-low a severity has turned it on again.
        Holds(!Example.IsOff("t-low"));
        Holds(Example.IsOff("t-buf"));
        Equal(Example.Graded(ShortLow).Severity, Severity.Warning);
        Equal(Example.Graded(ShortHigh).Severity, Severity.Error);

        Equal(Example.ReasonFor(ShortLow), "known");
        Equal(Example.ReasonFor(ShortLow with { Kind = "third" }), null);
        Equal(Example.ReasonFor(ShortHigh), "any");
        Equal(Example.ReasonFor(ShortLow with { Rule = "t-vd" }), null);
    }

    static void UnneededAcceptanceIsStale()
    {
        Same(
            Example.Stale([ShortLow]),
            new Acceptance("t-low", "known", ["another"]),
            new Acceptance("t-high", "any", [])
        );
        Same(Example.Stale([ShortLow, ShortLow with { Kind = "another" }, ShortHigh]));
    }
}
