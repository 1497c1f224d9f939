namespace I2cConformance.Spec;

/// <summary>One row of the timing table, for code that treats all the limits alike.</summary>
internal sealed record TimingParameter(string RuleId, Func<Limits, Time> Of, Func<Limits, Time, Limits> Set)
{
    public static ValueList<TimingParameter> All { get; } =
    [
        new(TimingRules.ClockFrequency.Id, limits => limits.Period, (limits, time) => limits with { Period = time }),
        new(TimingRules.LowTime.Id, limits => limits.Low, (limits, time) => limits with { Low = time }),
        new(TimingRules.HighTime.Id, limits => limits.High, (limits, time) => limits with { High = time }),
        new(TimingRules.StartHold.Id, limits => limits.StartHold, (limits, time) => limits with { StartHold = time }),
        new(
            TimingRules.StartSetup.Id,
            limits => limits.StartSetup,
            (limits, time) => limits with { StartSetup = time }
        ),
        new(TimingRules.DataSetup.Id, limits => limits.DataSetup, (limits, time) => limits with { DataSetup = time }),
        new(TimingRules.DataHold.Id, limits => limits.DataHold, (limits, time) => limits with { DataHold = time }),
        new(TimingRules.DataValid.Id, limits => limits.DataValid, (limits, time) => limits with { DataValid = time })
        {
            IsMaximum = true,
        },
        new(TimingRules.StopSetup.Id, limits => limits.StopSetup, (limits, time) => limits with { StopSetup = time }),
        new(TimingRules.BusFree.Id, limits => limits.BusFree, (limits, time) => limits with { BusFree = time }),
        new(TimingRules.RiseTime.Id, limits => limits.Rise, (limits, time) => limits with { Rise = time })
        {
            IsMaximum = true,
        },
        new(TimingRules.FallTime.Id, limits => limits.Fall, (limits, time) => limits with { Fall = time })
        {
            IsMaximum = true,
        },
    ];

    /// <summary>The limit is the longest time allowed, not the shortest.</summary>
    public bool IsMaximum { get; private init; }

    public bool IsPeriod => RuleId == TimingRules.ClockFrequency.Id;

    /// <summary>A sentence for each limit that is not the usual one.</summary>
    public static IEnumerable<string> Departures(Limits own, Limits usual, string owner) =>
        All.Where(parameter => parameter.Of(own) != parameter.Of(usual))
            .Select(parameter =>
                $"The limit of {parameter.RuleId} is the {owner}'s own: {parameter.Show(parameter.Of(own))} in place of {parameter.Show(parameter.Of(usual))}."
            );

    /// <summary>A value as the standard's table has it, which for the period is a frequency.</summary>
    public string Show(Time value) => IsPeriod ? Words.Frequency(1e12 / value.Picoseconds) : value.ToString();
}
