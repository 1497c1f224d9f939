namespace I2cConformance.Engine;

/// <summary>The sentences that tell a reader what a search left out.</summary>
internal static class Notes
{
    public static IEnumerable<string> OnSupport(Capabilities supports)
    {
        (bool Disclaimed, string What)[] features =
        [
            (!supports.Stretching, "clock stretching"),
            (!supports.RepeatedStart, "repeated STARTs"),
            (!supports.Read, "reads"),
            (!supports.Write, "writes"),
            (!supports.EmptyWrite, "empty writes"),
            (!supports.StuckLines, "stuck lines"),
            (supports.MaxLength < Capabilities.LongestMessage, $"messages of more than {Words.Count(supports.MaxLength, "byte")}"),
            (supports.MaxMessages < int.MaxValue, $"more than {Words.Count(supports.MaxMessages, "message")} in a transfer"),
            (supports.Addresses.Count > 0, $"addresses other than {string.Join(", ", supports.Addresses.Select(address => $"0x{address:X2}"))}"),
        ];
        if (features.Where(feature => feature.Disclaimed).Select(feature => feature.What).ToList() is [_, ..] disclaimed)
            yield return $"Not generated, since the target disclaims them: {string.Join("; ", disclaimed)}.";
        if (supports.RegistersOnly)
            yield return "Only register writes and register reads were generated, since the master has nothing else.";
        if (!supports.Status)
            yield return "The master reports no status, so only the data it returns was compared with the wire.";
    }

    public static IEnumerable<string> OnCoverage(Coverage coverage) => coverage.Declined == 0 ? [] :
        [$"The master turned down {Words.Count(coverage.Declined, "transfer")} without touching the bus, as a driver may with an empty, long or unusual one."];

    public static IEnumerable<string> OnSearch(ScenarioSpace space, long sweepLeft, long skipped, long unsupported, bool cancelled)
    {
        if (space.Timeout is { } timeout)
            yield return $"The master stops waiting on a stretch after about {timeout.Rounded(2)}. The standard sets no limit, so a slower slave would be legal.";
        if (cancelled)
            yield return "The search was interrupted.";
        if (sweepLeft > 0)
            yield return $"The search ended with {Words.Count(sweepLeft, "case")} of the systematic sweep still to run.";
        if (skipped > 0)
            yield return $"Passed over: {Words.Count(skipped, "case")} much like a hang or crash that was already found. Mend it and run again.";
        if (unsupported > 0)
            yield return $"Passed over: {Words.Count(unsupported, "generated case")} that the master does not support.";
    }
}
