namespace I2cConformance.Models;

/// <summary>An optional feature of the standard, which a target is tested on only if it claims it.</summary>
/// <param name="Key">Its name in a target file, and in the settings of a built-in model.</param>
/// <param name="Rules">The rules that only this claim brings into play.</param>
/// <param name="IsMade">Whether a target makes the claim.</param>
/// <param name="Set">Makes the claim, or withdraws it.</param>
internal sealed record Claim(
    string Key,
    ValueList<Rule> Rules,
    Func<Capabilities, bool> IsMade,
    Func<Capabilities, bool, Capabilities> Set
)
{
    /// <summary>Whether only a master can make it.</summary>
    public bool IsForMastersOnly { get; init; }
}

/// <summary>The table of the optional features.</summary>
internal static class Claims
{
    /// <summary>What a built-in model that needs High-speed mode gives in place of a claim's key.</summary>
    const string HighSpeed = "high-speed";

    public static ValueList<Claim> All { get; } =
    [
        new(
            "multi_master",
            Rules: [.. RuleGroups.Sharing],
            IsMade: supports => supports.MultiMaster,
            Set: (supports, has) => supports with { MultiMaster = has }
        )
        {
            IsForMastersOnly = true,
        },
        new(
            "ten_bit",
            Rules: [TenBit.Rule],
            IsMade: supports => supports.TenBit,
            Set: (supports, has) => supports with { TenBit = has }
        ),
        new(
            "general_call",
            Rules: [GeneralCall.Rule],
            IsMade: supports => supports.GeneralCall,
            Set: (supports, has) => supports with { GeneralCall = has }
        ),
        new(
            "device_id",
            Rules: [DeviceId.Rule],
            IsMade: supports => supports.DeviceId,
            Set: (supports, has) => supports with { DeviceId = has }
        ),
        new(
            "recovery",
            Rules: [BusClear.Rule],
            IsMade: supports => supports.Recovery,
            Set: (supports, has) => supports with { Recovery = has }
        )
        {
            IsForMastersOnly = true,
        },
        new(
            "slow_edges",
            Rules: [],
            IsMade: supports => supports.SlowEdges,
            Set: (supports, has) => supports with { SlowEdges = has }
        )
        {
            IsForMastersOnly = true,
        },
        new(
            "smbus",
            Rules: [SmbusTimeout.Rule, SmbusExtend.Rule],
            IsMade: supports => supports.Smbus,
            Set: (supports, has) => supports with { Smbus = has }
        ),
        new(
            "pec",
            Rules: [SmbusPec.Rule],
            IsMade: supports => supports.Pec,
            Set: (supports, has) => supports with { Pec = has }
        ),
    ];

    /// <summary>The ids of the optional rules that a search is meant to exercise.</summary>
    public static IEnumerable<string> RulesOf(Bench bench, Role role)
    {
        var rules = All.Where(claim => claim.IsMade(bench.Supports)).SelectMany(claim => claim.Rules);
        if (bench.IsHighSpeed)
            rules = rules.Append(HsEntry.Rule);
        if (role == Role.Slave)
            rules = rules.Concat([ReservedAddress.Rule, ReservedAck.Rule]);
        return rules.Select(rule => rule.Id);
    }

    /// <summary>A built-in model's bench, with the claims that the model and its settings add.</summary>
    /// <param name="bench">The bench with the claims that it has already.</param>
    /// <param name="settings">Each claim whose key is set to <c>true</c> here is added.</param>
    /// <param name="needed">The key of a claim without which the model would make no sense, if any.</param>
    public static Bench AddTo(Bench bench, ModelSettings settings, string? needed)
    {
        var supports = bench.Supports;
        foreach (var claim in All)
        {
            // Every key is asked for, because that is how the settings learn which keys exist.
            var isSet = settings.Choice(claim.Key, "false", "true") == 1;
            if (isSet || claim.Key == needed)
                supports = claim.Set(supports, true);
        }

        var mode = needed == HighSpeed && !bench.IsHighSpeed ? Mode.HighSpeed : bench.Mode;
        return bench with { Mode = mode, Supports = supports };
    }
}
