namespace I2cConformance.Models;

internal sealed record Claim(
    string Key,
    ValueList<Rule> Rules,
    Func<Capabilities, bool> IsMade,
    Func<Capabilities, bool, Capabilities> Set
)
{
    public bool IsOfMasters { get; init; }
}

/// <summary>The optional features of the standard, by the names that target files and built-in models give them.</summary>
internal static class Claims
{
    public static ValueList<Claim> All { get; } =
    [
        new(
            "multi_master",
            [.. SharingRules.All],
            supports => supports.MultiMaster,
            (supports, has) => supports with { MultiMaster = has }
        )
        {
            IsOfMasters = true,
        },
        new(
            "ten_bit",
            [AddressRules.TenBit],
            supports => supports.TenBit,
            (supports, has) => supports with { TenBit = has }
        ),
        new(
            "general_call",
            [AddressRules.GeneralCall],
            supports => supports.GeneralCall,
            (supports, has) => supports with { GeneralCall = has }
        ),
        new(
            "device_id",
            [AddressRules.DeviceId],
            supports => supports.DeviceId,
            (supports, has) => supports with { DeviceId = has }
        ),
        new(
            "recovery",
            [RecoveryRules.BusClear],
            supports => supports.Recovery,
            (supports, has) => supports with { Recovery = has }
        )
        {
            IsOfMasters = true,
        },
        new("slow_edges", [], supports => supports.SlowEdges, (supports, has) => supports with { SlowEdges = has })
        {
            IsOfMasters = true,
        },
        new(
            "smbus",
            [RecoveryRules.SmbusTimeout, RecoveryRules.SmbusExtend],
            supports => supports.Smbus,
            (supports, has) => supports with { Smbus = has }
        ),
        new("pec", [RecoveryRules.SmbusPec], supports => supports.Pec, (supports, has) => supports with { Pec = has }),
    ];

    /// <summary>The optional rules that a search is meant to exercise.</summary>
    public static IEnumerable<string> RulesOf(Bench bench, Role role) =>
        All.Where(claim => claim.IsMade(bench.Supports))
            .SelectMany(claim => claim.Rules)
            .Concat(bench.IsHighSpeed ? [AddressRules.HighSpeedEntry] : [])
            .Concat(role == Role.Slave ? [AddressRules.ReservedAddress, AddressRules.ReservedAck] : [])
            .Select(rule => rule.Id);

    /// <param name="bench">What it has already.</param>
    /// <param name="settings">Those that are true are added.</param>
    /// <param name="needed">One more, without which the model would make no sense.</param>
    public static Bench Of(Bench bench, Settings settings, string? needed) =>
        bench with
        {
            Mode = needed == "high-speed" && !bench.IsHighSpeed ? Mode.HighSpeed : bench.Mode,
            Supports = All.Aggregate(bench.Supports, (supports, claim) =>
                settings.Choice(claim.Key, "false", "true") == 1 || claim.Key == needed
                    ? claim.Set(supports, true)
                    : supports
            ),
        };
}
