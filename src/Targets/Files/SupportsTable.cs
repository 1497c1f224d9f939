namespace I2cConformance.Targets;

/// <summary>
/// Reads the <c>[supports]</c> table. Its keys are the <see cref="Claims"/>, which are optional parts of the standard,
/// and the features listed here, which say what a target can be asked to do.
/// </summary>
internal static class SupportsTable
{
    static readonly Time ShortestPause = Time.Us(10);
    static readonly Time LongestPause = Time.Seconds(1);

    /// <summary>For each key, how its entry changes what the target supports.</summary>
    static readonly OrderedDictionary<string, Func<Capabilities, TomlEntry, Capabilities>> Features = new()
    {
        ["stretching"] = (supports, entry) => supports with { Stretching = entry.Flag },
        ["repeated_start"] = (supports, entry) => supports with { RepeatedStart = entry.Flag },
        ["read"] = (supports, entry) => supports with { Read = entry.Flag },
        ["write"] = (supports, entry) => supports with { Write = entry.Flag },
        ["empty_write"] = (supports, entry) => supports with { EmptyWrite = entry.Flag },
        ["empty_read"] = (supports, entry) => supports with { EmptyRead = entry.Flag },
        ["status"] = (supports, entry) => supports with { Status = entry.Flag },
        ["stuck_lines"] = (supports, entry) => supports with { StuckLines = entry.Flag },
        ["max_length"] = (supports, entry) => supports with { MaxLength = entry.Number(1, int.MaxValue) },
        ["max_messages"] = (supports, entry) => supports with { MaxMessages = entry.Number(1, int.MaxValue) },
        ["addresses"] = (supports, entry) => supports with { Addresses = ReadAddresses(entry) },
        ["slow_fall"] = (supports, entry) => supports with { SlowFall = entry.Flag },
        ["spikes"] = (supports, entry) => supports with { Spikes = entry.Flag },
        ["disturbances"] = (supports, entry) => supports with { Disturbances = entry.Flag },
        ["pec_after"] = (supports, entry) => supports with { PecAfter = entry.Number(least: 1, most: 32) },
        ["longest_pause"] = (supports, entry) => supports with { LongestPause = ReadPause(entry) },
    };

    static readonly string[] MasterFeatures = ["empty_read", "status", "stuck_lines", "addresses"];
    static readonly string[] SlaveFeatures = ["slow_fall", "spikes", "disturbances", "longest_pause", "pec_after"];

    /// <summary>A slave may set these to false, but not to true.</summary>
    static readonly string[] ClaimsTestedOnMasters = ["recovery", "slow_edges"];

    public static string[] Keys => [.. Features.Keys, .. Claims.All.Select(claim => claim.Key)];

    public static void RefuseKeysOfOtherRole(TomlTable file, Role role)
    {
        var table = file.Table("supports");
        if (table?.FirstOf(role == Role.Master ? SlaveFeatures : MasterFeatures) is { } stray)
            throw stray.Error($"'{stray.Key}' is not for a {role.Name()}.");
        if (role == Role.Master)
            return;

        var masterClaims = ClaimsTestedOnMasters.Select(key => table?[key]);
        var untested = file["bus"] ?? masterClaims.FirstOrDefault(entry => entry is { Flag: true });
        if (untested is not null)
            throw untested.Error($"'{untested.Key}' is tested only on a master.");
    }

    public static Capabilities ApplyClaims(TomlTable file, Capabilities supports)
    {
        var table = file.Table("supports");
        foreach (var claim in Claims.All)
        {
            if (table?[claim.Key] is { } entry)
                supports = claim.Set(supports, entry.Flag);
        }
        return supports;
    }

    public static Capabilities ApplyFeatures(TomlTable file, Capabilities supports)
    {
        var table = file.Table("supports");
        foreach (var (key, apply) in Features)
        {
            if (table?[key] is { } entry)
                supports = apply(supports, entry);
        }
        return supports;
    }

    static ValueList<int> ReadAddresses(TomlEntry list) =>
        [.. list.Items.Select(item => item.SevenBitAddress()).Distinct()];

    static Time ReadPause(TomlEntry entry) => entry.Duration(ShortestPause, LongestPause);
}
