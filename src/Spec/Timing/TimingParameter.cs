namespace I2cConformance.Spec;

/// <summary>One row of the timing table, for code that treats all the limits alike.</summary>
/// <param name="RuleId">The rule that holds a trace to it.</param>
/// <param name="Of">Reads it from a set of limits.</param>
/// <param name="Set">Gives a set of limits with another value for it.</param>
internal sealed record TimingParameter(string RuleId, Func<Limits, Time> Of, Func<Limits, Time, Limits> Set)
{
    public static ValueList<TimingParameter> All { get; } =
    [
        Minimum(TimingRules.ClockFrequency, all => all.Period, (all, time) => all with { Period = time }),
        Minimum(TimingRules.LowTime, all => all.Low, (all, time) => all with { Low = time }),
        Minimum(TimingRules.HighTime, all => all.High, (all, time) => all with { High = time }),
        Minimum(TimingRules.StartHold, all => all.StartHold, (all, time) => all with { StartHold = time }),
        Minimum(TimingRules.StartSetup, all => all.StartSetup, (all, time) => all with { StartSetup = time }),
        Minimum(TimingRules.DataSetup, all => all.DataSetup, (all, time) => all with { DataSetup = time }),
        Minimum(TimingRules.DataHold, all => all.DataHold, (all, time) => all with { DataHold = time }),
        Maximum(TimingRules.DataValid, all => all.DataValid, (all, time) => all with { DataValid = time }),
        Minimum(TimingRules.StopSetup, all => all.StopSetup, (all, time) => all with { StopSetup = time }),
        Minimum(TimingRules.BusFree, all => all.BusFree, (all, time) => all with { BusFree = time }),
        Maximum(TimingRules.RiseTime, all => all.Rise, (all, time) => all with { Rise = time }),
        Maximum(TimingRules.FallTime, all => all.Fall, (all, time) => all with { Fall = time }),
    ];

    /// <summary>The limit is the longest time allowed, not the shortest.</summary>
    public bool IsMaximum { get; private init; }

    public bool IsPeriod => RuleId == TimingRules.ClockFrequency.Id;

    /// <summary>A sentence for each limit that is not the usual one.</summary>
    public static IEnumerable<string> Departures(Limits own, Limits usual, string owner) =>
        from parameter in All
        let ownValue = parameter.Of(own)
        let usualValue = parameter.Of(usual)
        where ownValue != usualValue
        select $"The limit of {parameter.RuleId} is the {owner}'s own: "
            + $"{parameter.Show(ownValue)} in place of {parameter.Show(usualValue)}.";

    /// <summary>A value as the standard's table has it, which for the period is a frequency.</summary>
    public string Show(Time value) => IsPeriod ? Words.Frequency(1e12 / value.Picoseconds) : value.ToString();

    static TimingParameter Minimum(Rule rule, Func<Limits, Time> of, Func<Limits, Time, Limits> set) =>
        new(rule.Id, of, set);

    static TimingParameter Maximum(Rule rule, Func<Limits, Time> of, Func<Limits, Time, Limits> set) =>
        new(rule.Id, of, set) { IsMaximum = true };
}
