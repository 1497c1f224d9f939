namespace I2cConformance.Engine;

/// <summary>The report's notes on what was not tested, because of what the target does and does not support.</summary>
internal static class SupportNotes
{
    public static IEnumerable<string> Of(CaseSpace space)
    {
        var disclaimed = Disclaimed(space).ToList();
        if (disclaimed.Count > 0)
            yield return $"Not generated, since the target disclaims them: {string.Join("; ", disclaimed)}.";

        var unclaimed = Unclaimed(space).ToList();
        if (unclaimed.Count > 0)
            yield return $"Not tested, since the target does not claim them: {string.Join(", ", unclaimed)}.";

        foreach (var claim in ClaimsOutOfReach(space))
        {
            yield return $"The master claims {claim}, which the suite cannot test in full "
                + "with its interface, its mode and its other claims.";
        }
        if (space.Supports.RegistersOnly)
            yield return "Only register writes and register reads were generated, since the master has nothing else.";
        if (space is ScenarioSpace { Supports.Status: false })
            yield return "The master reports no status, so only the data it returns was compared with the wire.";
        if (space is ScenarioSpace { Timeout: { } timeout })
        {
            yield return $"The master stops waiting on a stretch after about {timeout.Rounded(digits: 2)}. "
                + "The standard sets no limit, so a slower slave would be legal.";
        }
    }

    /// <summary>What is tested by default, but not on this target.</summary>
    static IEnumerable<string> Disclaimed(CaseSpace space)
    {
        var supports = space.Supports;
        var isMaster = space is ScenarioSpace;
        if (isMaster && !supports.Stretching)
            yield return "clock stretching";
        if (!supports.RepeatedStart)
            yield return "repeated STARTs";
        if (!supports.Read)
            yield return "reads";
        if (!supports.Write)
            yield return "writes";
        if (!supports.EmptyWrite)
            yield return "empty writes";
        if (isMaster && !supports.StuckLines)
            yield return "stuck lines";
        if (space is ScriptSpace slave)
        {
            foreach (var disturbance in DisclaimedBySlave(slave))
                yield return disturbance;
        }
        if (supports.MaxLength < Capabilities.LongestMessage)
            yield return $"messages of more than {Words.Count(supports.MaxLength, "byte")}";
        if (supports.MaxMessages < int.MaxValue)
            yield return $"more than {Words.Count(supports.MaxMessages, "message")} in a transfer";
        if (isMaster && supports.Addresses.Count > 0)
            yield return $"addresses other than {InHex(supports.Addresses)}";
    }

    static IEnumerable<string> DisclaimedBySlave(ScriptSpace slave)
    {
        if (slave is { Mode: Mode.Fast or Mode.FastPlus, HasSpikes: false })
            yield return "spikes";
        if (slave is { Mode: Mode.Standard or Mode.Fast, HasSlowFalls: false })
            yield return "SDA moving within a slow fall of SCL";
        if (slave.Habits.LeastHold > slave.Limits.DataHold)
            yield return $"data hold times under {slave.Habits.LeastHold}";
        if (!slave.Supports.Disturbances)
            yield return "messages that are cut short, abandoned or void";
        if (slave.Longest < new Capabilities().LongestPause)
            yield return $"pauses of over {slave.Longest}";
    }

    /// <summary>The optional features that a target in this role could claim, and this one does not.</summary>
    static IEnumerable<string> Unclaimed(CaseSpace space) =>
        Claims
            .All.Where(claim => space is ScenarioSpace || !claim.IsForMastersOnly)
            .Where(claim => !claim.IsMade(space.Supports))
            .Select(claim => claim.Key);

    /// <summary>The features that a master claims, but for which the generators cannot make every case.</summary>
    static IEnumerable<string> ClaimsOutOfReach(CaseSpace space)
    {
        if (space is not ScenarioSpace master)
            return [];
        var made = Claims.All.Where(claim => claim.IsMade(master.Supports));
        return made.Select(claim => claim.Key).Where(key => IsOutOfReach(key, master));
    }

    static bool IsOutOfReach(string claim, ScenarioSpace space)
    {
        var supports = space.Supports;
        var hasFixedAddresses = supports.Addresses.Count > 0;
        return claim switch
        {
            "multi_master" => space.IsHighSpeed || supports.Pec,
            "recovery" or "slow_edges" => space.IsHighSpeed,
            "ten_bit" => supports.RegistersOnly || supports.Pec || hasFixedAddresses,
            "device_id" => hasFixedAddresses || !supports.RepeatedStart,
            _ => false,
        };
    }

    static string InHex(ValueList<int> addresses) => string.Join(", ", addresses.Select(address => $"0x{address:X2}"));
}
