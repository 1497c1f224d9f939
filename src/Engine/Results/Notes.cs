namespace I2cConformance.Engine;

/// <summary>The sentences that tell a reader what a search left out.</summary>
internal static class Notes
{
    public static IEnumerable<string> OnSupport(CaseSpace space)
    {
        var (supports, slave) = (space.Supports, space as ScriptSpace);
        (bool Disclaimed, string What)[] features =
        [
            (slave is null && !supports.Stretching, "clock stretching"),
            (!supports.RepeatedStart, "repeated STARTs"),
            (!supports.Read, "reads"),
            (!supports.Write, "writes"),
            (!supports.EmptyWrite, "empty writes"),
            (slave is null && !supports.StuckLines, "stuck lines"),
            (slave is { Mode: Mode.Fast or Mode.FastPlus, HasSpikes: false }, "spikes"),
            (slave is { Mode: < Mode.FastPlus, HasSlowFalls: false }, "SDA moving within a slow fall of SCL"),
            (slave?.Habits.LeastHold > space.Limits.DataHold, $"data hold times under {slave?.Habits.LeastHold}"),
            (slave is not null && !supports.Disturbances, "messages that are cut short, abandoned or void"),
            (slave?.Longest < new Capabilities().LongestPause, $"pauses of over {slave?.Longest}"),
            (
                supports.MaxLength < Capabilities.LongestMessage,
                $"messages of more than {Words.Count(supports.MaxLength, "byte")}"
            ),
            (
                supports.MaxMessages < int.MaxValue,
                $"more than {Words.Count(supports.MaxMessages, "message")} in a transfer"
            ),
            (
                slave is null && supports.Addresses.Count > 0,
                $"addresses other than {string.Join(", ", supports.Addresses.Select(address => $"0x{address:X2}"))}"
            ),
        ];
        if (
            features.Where(feature => feature.Disclaimed).Select(feature => feature.What).ToList() is [_, ..] disclaimed
        )
            yield return $"Not generated, since the target disclaims them: {string.Join("; ", disclaimed)}.";
        var claims = Claims
            .All.Where(claim => slave is null || !claim.IsOfMasters)
            .ToLookup(claim => claim.IsMade(supports));
        if (claims[false].Any())
            yield return $"Not tested, since the target does not claim them: {string.Join(", ", claims[false].Select(claim => claim.Key))}.";
        foreach (
            var claim in space is ScenarioSpace ofMaster
                ? claims[true].Where(claim => IsOutOfReach(claim, ofMaster))
                : []
        )
            yield return $"The master claims {claim.Key}, which the suite cannot test in full with its interface, its mode and its other claims.";
        if (supports.RegistersOnly)
            yield return "Only register writes and register reads were generated, since the master has nothing else.";
        if (slave is null && !supports.Status)
            yield return "The master reports no status, so only the data it returns was compared with the wire.";
        if (space is ScenarioSpace { Timeout: { } timeout })
            yield return $"The master stops waiting on a stretch after about {timeout.Rounded(2)}. The standard sets no limit, so a slower slave would be legal.";
    }

    static bool IsOutOfReach(Claim claim, ScenarioSpace space) =>
        claim.Key switch
        {
            "multi_master" => space.IsHighSpeed || space.Supports.Pec,
            "recovery" or "slow_edges" => space.IsHighSpeed,
            "ten_bit" => space.Supports.RegistersOnly || space.Supports.Pec || space.Supports.Addresses.Count > 0,
            "device_id" => space.Supports.Addresses.Count > 0 || !space.Supports.RepeatedStart,
            _ => false,
        };

    public static IEnumerable<string> OnCoverage(Coverage coverage) =>
        coverage.Declined == 0
            ? []
            :
            [
                $"The master turned down {Words.Count(coverage.Declined, "transfer")} without touching the bus, as a driver may with an empty, long or unusual one.",
            ];

    public static IEnumerable<string> OnSavedCases(int count, List<SavedCase> failing, List<SavedCase> unusable)
    {
        static string Names(List<SavedCase> cases) =>
            string.Join(", ", cases.Take(10).Select(saved => saved.Name))
            + (cases.Count > 10 ? $" and {cases.Count - 10} more" : "");
        if (count > 0)
            yield return $"{Words.Count(count, "saved case")} ran first. {(failing.Count == 0 ? "None broke a rule." : $"A rule was broken in {Names(failing)}.")}";
        if (unusable.Count > 0)
            yield return $"Passed over, since they need another role, mode or feature: {Names(unusable)}.";
    }

    public static IEnumerable<string> OnProgress(RunLog log)
    {
        if (log.WasInterrupted)
            yield return "The search was interrupted.";
        if (log.SweepLeft > 0)
            yield return $"The search ended with {Words.Count(log.SweepLeft, "case")} of the systematic sweep still to run.";
        if (log.Totals.Skipped > 0)
            yield return $"Passed over: {Words.Count(log.Totals.Skipped, "case")} much like a hang or crash that was already found. Mend it and run again.";
        if (log.Totals.Unsupported > 0)
            yield return $"Passed over: {Words.Count(log.Totals.Unsupported, "generated case")} that the target does not support.";
    }
}
