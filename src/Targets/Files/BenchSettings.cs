using Tomlyn.Syntax;

namespace I2cConformance.Targets;

/// <summary>The parts of a target file that do not depend on the language: mode, call cost, features and limits.</summary>
internal static class BenchSettings
{
    static readonly Time LongestLimit = Time.Ms(10);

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
        ["addresses"] = (supports, entry) => supports with { Addresses = [.. entry.Items.Select(Address).Distinct()] },
        ["slow_fall"] = (supports, entry) => supports with { SlowFall = entry.Flag },
        ["spikes"] = (supports, entry) => supports with { Spikes = entry.Flag },
        ["disturbances"] = (supports, entry) => supports with { Disturbances = entry.Flag },
        ["pec_after"] = (supports, entry) => supports with { PecAfter = entry.Number(1, 32) },
        ["longest_pause"] = (supports, entry) =>
            supports with
            {
                LongestPause = entry.Duration(Time.Us(10), Time.Seconds(1)),
            },
    };

    static readonly string[] OfMasters = ["empty_read", "status", "stuck_lines", "addresses"],
        OfSlaves = ["slow_fall", "spikes", "disturbances", "longest_pause", "pec_after"];

    public static string[] SupportKeys => [.. Features.Keys, .. Claims.All.Select(claim => claim.Key)];

    /// <summary>Null if the word names no mode.</summary>
    public static Mode? ParseMode(string word) =>
        Enum.GetValues<Mode>()
            .Where(mode => TomlTable.Plain(mode.Name()) == TomlTable.Plain(word))
            .Cast<Mode?>()
            .FirstOrDefault();

    public static string WhyNoMode(string word) =>
        $"'{Words.Excerpt(word)}' is not a mode. Use standard, fast, fast-plus, high-speed or high-speed-1.7.";

    public static Bench Read(TomlTable file, Role role, Mode? chosen, Capabilities usual)
    {
        var own = file["mode"] is { } mode
            ? ParseMode(mode.Text) ?? throw mode.Error(WhyNoMode(mode.Text))
            : Mode.Standard;
        var bench = new Bench(chosen ?? own);
        var supports = file.Table("supports");
        if (
            (role == Role.Master ? OfSlaves : OfMasters)
                .Select(key => supports?[key])
                .FirstOrDefault(entry => entry is not null) is
            { } stray
        )
            throw stray.Error($"'{stray.Key}' is not for a {role.Name()}.");
        if (
            role == Role.Slave
            && (
                file["bus"]
                ?? ((string[])["recovery", "slow_edges"])
                    .Select(key => supports?[key])
                    .FirstOrDefault(entry => entry?.Flag == true)
            )
                is { } untested
        )
            throw untested.Error($"'{untested.Key}' is tested only on a master.");
        usual = Claims.All.Aggregate(usual, (others, claim) =>
            supports?[claim.Key] is { } entry ? claim.Set(others, entry.Flag) : others
        ) with
        {
            RiseTime = file.Table("bus") is { } bus ? BusTable.RiseTime(bus) : null,
        };
        return bench with
        {
            CallCost = file["call_cost"] is { } cost ? cost.Duration(Time.Ns(1), Time.Ms(1)) : bench.CallCost,
            Supports = Features.Aggregate(usual, (others, feature) =>
                supports?[feature.Key] is { } entry ? feature.Value(others, entry) : others
            ),
            Limits = ReadLimits(file, bench.Limits),
            Policy = PolicyTables.Read(file),
        };
    }

    public static IEnumerable<string> Notes(TomlTable file, Bench bench) =>
        TimingParameter
            .Departures(bench.Limits, Limits.Of(bench.Mode).With(bench.Supports.Profile), "target")
            .Concat(file.Table("bus") is { } bus ? BusTable.Notes(bus, bench.Mode) : []);

    public static int Address(TomlEntry entry) =>
        entry.Value is IntegerValueSyntax { Value: > 0x7F and <= 0xFF and var wide }
            ? throw entry.Error($"0x{wide:X2} is not a 7-bit address. Without its R/W bit it is 0x{wide >> 1:X2}.")
            : entry.Number(0, 0x7F);

    public static Limits ReadLimits(TomlTable file, Limits standard)
    {
        if (file.Table("limits") is not { } table)
            return standard;
        var limits = TimingParameter.All.Aggregate(standard, (others, parameter) =>
            table[parameter.RuleId] is not { } entry
                ? others
                : parameter.Set(
                    others,
                    parameter.IsPeriod
                        ? Period(entry)
                        : entry.Duration(parameter.Of(standard) == Time.Zero ? Time.Zero : Time.Ns(1), LongestLimit)
                )
        );
        return limits.DataHold <= limits.DataValid
            ? limits
            : throw table.Header.Error(
                $"t_hd_dat ({limits.DataHold}) must not be more than t_vd ({limits.DataValid})."
            );
    }

    static Time Period(TomlEntry entry) =>
        entry.Value is StringValueSyntax
        && entry.Text.Contains("hz", StringComparison.OrdinalIgnoreCase)
        && Quantities.Hertz(entry.Text) is >= 100 and <= 1e8 and var hertz
            ? new((long)(1e12 / hertz))
            : throw entry.Expected("a frequency from 100 Hz to 100 MHz, with its unit and in quotes, like \"400kHz\"");
}
