namespace I2cConformance.Targets;

/// <summary>Reads the <c>[limits]</c> table, in which a target replaces timing limits of the standard.</summary>
internal static class LimitsTable
{
    const double PicosecondsPerSecond = 1e12;
    const double LeastHertz = 100;
    const double MostHertz = 100e6;

    static readonly Time LongestLimit = Time.Ms(10);

    public static string[] Keys =>
        [.. TimingParameter.All.Select(parameter => TomlTable.NormalSpelling(parameter.RuleId))];

    /// <summary>The standard's limits, with the file's own in place of any that it gives.</summary>
    public static Limits Apply(TomlTable file, Limits standard)
    {
        if (file.Table("limits") is not { } table)
            return standard;

        var limits = standard;
        foreach (var parameter in TimingParameter.All)
        {
            if (table[parameter.RuleId] is { } entry)
                limits = parameter.Set(limits, ReadLimit(entry, parameter, standard));
        }
        if (limits.DataHold > limits.DataValid)
            throw table.Header.Error($"t_hd_dat ({limits.DataHold}) must not be more than t_vd ({limits.DataValid}).");
        return limits;
    }

    static Time ReadLimit(TomlEntry entry, TimingParameter parameter, Limits standard)
    {
        if (parameter.IsPeriod)
            return ReadFrequencyAsPeriod(entry);

        // A limit may be zero only where the standard's own is.
        var least = parameter.Of(standard) == Time.Zero ? Time.Zero : Time.Ns(1);
        return entry.Duration(least, LongestLimit);
    }

    static Time ReadFrequencyAsPeriod(TomlEntry entry)
    {
        var hasUnit = entry.IsText && entry.Text.Contains("hz", StringComparison.OrdinalIgnoreCase);
        if (hasUnit && Quantities.Hertz(entry.Text) is >= LeastHertz and <= MostHertz and var hertz)
            return new Time((long)(PicosecondsPerSecond / hertz));
        throw entry.Expected("a frequency from 100 Hz to 100 MHz, with its unit and in quotes, like \"400kHz\"");
    }
}
