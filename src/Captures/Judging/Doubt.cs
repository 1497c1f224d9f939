namespace I2cConformance.Captures;

/// <summary>Why a capture leaves a rule undecided.</summary>
/// <param name="Text">A clause: "undecidable at 1 MHz; sample at 5 MHz or more".</param>
/// <param name="Hertz">The sample rate to try, if a faster one can help.</param>
internal sealed record Doubt(string Text, double? Hertz = null)
{
    static readonly Doubt BareLines = new("bare lines do not show who drove or stretched");

    static readonly string[] Framing =
    [
        FoundingRules.SdaStable.Id,
        FramingRules.NackLastRead.Id,
        FramingRules.VoidMessage.Id,
        FramingRules.StopAfterNack.Id,
    ];

    public static Doubt Of(Rule rule, CaptureReport report)
    {
        var row = report.Timing.FirstOrDefault(row => row.Parameter.RuleId == rule.Id);
        if (
            row is null && !Framing.Contains(rule.Id)
            || rule.Id == TimingRules.DataValid.Id && row!.Margin + report.Resolution < Time.Zero
        )
            return BareLines;
        if (report is not { Timebase: Timebase.Sampled sampled, Mode: { } mode })
            return new("the samples are too far apart");

        // The resolution must be finer than the margin. An interval that measures just its limit gives no clue, so aim high.
        var margin = Math.Abs((row?.Margin ?? Limits.Of(mode).High / 2).Picoseconds);
        var hertz = RoundedUp(
            sampled.Hertz * (margin == 0 ? 10 : Math.Clamp((double)report.Resolution.Picoseconds / margin, 2, 100))
        );
        return new(
            $"undecidable at {Words.Frequency(sampled.Hertz)}; sample at {Words.Frequency(hertz)} or more",
            hertz
        );
    }

    static double RoundedUp(double hertz) =>
        Math.Pow(10, Math.Floor(Math.Log10(hertz))) is var decade
            ? decade * Array.Find<double>([1, 2, 5, 10], lead => lead * decade >= hertz * 0.999)
            : hertz;
}
