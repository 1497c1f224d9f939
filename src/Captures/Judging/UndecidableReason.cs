namespace I2cConformance.Captures;

/// <summary>Why a capture leaves a rule undecidable.</summary>
/// <param name="Text">A clause: "undecidable at 1 MHz; sample at 5 MHz or more".</param>
/// <param name="Hertz">The sample rate to try, if a faster one can help.</param>
internal sealed record UndecidableReason(string Text, double? Hertz = null)
{
    const double LeastSpeedUp = 2;
    const double MostSpeedUp = 100;

    /// <summary>
    /// An interval that measures just its limit gives no clue to its margin, so the advice aims high.
    /// </summary>
    const double SpeedUpWithNoMargin = 10;

    /// <summary>The rules without a row in the timing table that more samples can decide.</summary>
    static readonly string[] FramingRuleIds =
    [
        SdaStable.Rule.Id,
        NackLastRead.Rule.Id,
        VoidMessage.Rule.Id,
        StopAfterNack.Rule.Id,
    ];

    public static UndecidableReason Of(Rule rule, CaptureReport report)
    {
        var row = report.Timing.FirstOrDefault(row => row.Parameter.RuleId == rule.Id);
        if (NeedsDrives(rule, row, report.Resolution))
            return new("bare lines do not show who drove or stretched");
        if (report is not { Timebase: Timebase.Sampled sampled, Mode: { } mode })
            return new("the samples are too far apart");

        var margin = row?.Margin ?? (Limits.Of(mode).High / 2);
        var hertz = RoundedUp(sampled.Hertz * SpeedUpToResolve(margin, report.Resolution));
        var text = $"undecidable at {Words.Frequency(sampled.Hertz)}; sample at {Words.Frequency(hertz)} or more";
        return new(text, hertz);
    }

    /// <summary>No sample rate would decide the rule, since it needs to know what each device drove.</summary>
    static bool NeedsDrives(Rule rule, TimingRow? row, Time resolution)
    {
        if (row is null)
            return !FramingRuleIds.Contains(rule.Id);

        // Data that is surely late is still legal if its sender stretched the clock.
        return rule.Id == TimingRules.DataValid.Id && row.Margin + resolution < Time.Zero;
    }

    /// <summary>By how much the rate must rise to make the resolution finer than the margin.</summary>
    static double SpeedUpToResolve(Time margin, Time resolution)
    {
        if (margin == Time.Zero)
            return SpeedUpWithNoMargin;
        return Math.Clamp((double)resolution.Picoseconds / Math.Abs(margin.Picoseconds), LeastSpeedUp, MostSpeedUp);
    }

    /// <summary>The next rate in the series 1, 2, 5, 10 that instruments offer. One a hair below will do.</summary>
    static double RoundedUp(double hertz)
    {
        const double NearlyAll = 0.999;
        double[] series = [1, 2, 5, 10];
        var decade = Math.Pow(10, Math.Floor(Math.Log10(hertz)));
        return decade * Array.Find(series, factor => factor * decade >= hertz * NearlyAll);
    }
}
