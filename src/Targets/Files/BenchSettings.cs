namespace I2cConformance.Targets;

/// <summary>Reads the parts of a target file that are the same for every kind of code, into a bench.</summary>
internal static class BenchSettings
{
    /// <param name="file">The target file.</param>
    /// <param name="role">The target's role.</param>
    /// <param name="chosenMode">Overrides the file's own speed mode.</param>
    /// <param name="defaults">What the target supports where the file does not say.</param>
    public static Bench Read(TomlTable file, Role role, Mode? chosenMode, Capabilities defaults)
    {
        var ownMode = ReadMode(file["mode"]);
        var bench = new Bench(chosenMode ?? ownMode);
        SupportsTable.RefuseKeysOfOtherRole(file, role);
        var claimed = SupportsTable.ApplyClaims(file, defaults);
        Time? riseTime = file.Table("bus") is { } bus ? BusTable.RiseTime(bus) : null;
        return bench with
        {
            CallCost = file["call_cost"]?.Duration(Time.Ns(1), Time.Ms(1)) ?? bench.CallCost,
            Supports = SupportsTable.ApplyFeatures(file, claimed) with { RiseTime = riseTime },
            Limits = LimitsTable.Apply(file, bench.Limits),
            Policy = PolicyTables.Read(file),
        };
    }

    /// <summary>Sentences for the report, on where the file departs from the standard.</summary>
    public static IEnumerable<string> Notes(TomlTable file, Bench bench)
    {
        var standard = Limits.Of(bench.Mode).With(bench.Supports.Profile);
        var onLimits = TimingParameter.Departures(bench.Limits, standard, "target");
        return file.Table("bus") is { } bus ? onLimits.Concat(BusTable.Notes(bus, bench.Mode)) : onLimits;
    }

    /// <summary>The speed mode that a word names, or null if it names none.</summary>
    public static Mode? ParseMode(string word)
    {
        foreach (var mode in Enum.GetValues<Mode>())
        {
            if (TomlTable.AreSameWord(mode.Name(), word))
                return mode;
        }
        return null;
    }

    public static string NotAModeMessage(string word) =>
        $"'{Words.Excerpt(word)}' is not a mode. Use standard, fast, fast-plus, high-speed or high-speed-1.7.";

    static Mode ReadMode(TomlEntry? entry)
    {
        if (entry is null)
            return Mode.Standard;
        return ParseMode(entry.Text) ?? throw entry.Error(NotAModeMessage(entry.Text));
    }
}
