namespace I2cConformance.Tests;

/// <summary>The limits of each mode, and the pull-ups that can meet them.</summary>
internal static class LimitsTests
{
    /// <summary>A row of the standard's High-speed table, in nanoseconds.</summary>
    sealed record HighSpeedRow(string Rule, int At100Picofarads, int At400Picofarads);

    public static IEnumerable<Test> All() =>
        [
            Case("the High-speed limits are those of UM10204's table for 100 pF and 400 pF", HighSpeedFollowsTheTable),
            Case("a limit of one's own is pointed out, a period as a frequency", OwnLimitsArePointedOut),
            Case("pull-ups follow the standard's formulas", PullUpsFollowTheFormulas),
        ];

    static HighSpeedRow[] HighSpeedTable =>
        [
            new("f-scl", 294, 588),
            new("t-low", 160, 320),
            new("t-high", 60, 120),
            new("t-hd-sta", 160, 160),
            new("t-su-sta", 160, 160),
            new("t-su-dat", 10, 10),
            new("t-hd-dat", 0, 0),
            new("t-vd", 70, 150),
            new("t-su-sto", 160, 160),
            new("t-buf", 1_300, 1_300),
            new("t-rise", 80, 160),
            new("t-fall", 80, 160),
        ];

    static void HighSpeedFollowsTheTable()
    {
        Same(TimingParameter.All.Select(HighSpeedRowOf), HighSpeedTable);
        Equal(Limits.Of(Mode.HighSpeed) with { Profile = Profile.None }, Limits.Of(Mode.Fast));
        foreach (var mode in Enum.GetValues<Mode>())
        {
            Equal(Limits.Of(mode).Profile, PlainModes.Contains(mode) ? Profile.None : Profile.HighSpeed);
            Equal(Limits.Of(mode).DataHold, Time.Zero);
        }

        var maximums = TimingParameter.All.Where(parameter => parameter.IsMaximum);
        Same(maximums.Select(parameter => parameter.RuleId), "t-vd", "t-rise", "t-fall");
    }

    static HighSpeedRow HighSpeedRowOf(TimingParameter parameter)
    {
        int In(Mode mode) => (int)parameter.Of(Limits.Of(mode).HighSpeed!).Nanoseconds;
        return new(parameter.RuleId, In(Mode.HighSpeed), In(Mode.HighSpeedLoaded));
    }

    static void OwnLimitsArePointedOut()
    {
        var standard = Limits.Of(Mode.Standard);
        var own = standard with { Period = Time.Us(8), Low = Time.Us(4) };
        Same(
            TimingParameter.Departures(own, standard, "target"),
            "The limit of f-scl is the target's own: 125 kHz in place of 100 kHz.",
            "The limit of t-low is the target's own: 4 µs in place of 4.7 µs."
        );
    }

    static void PullUpsFollowTheFormulas()
    {
        // UM10204 7.1: tr = 0.8473 R C, and a line is at 30 % after 0.3567 R C and at 70 % after 1.204 R C.
        Equal(PullUp.RiseTime(10e3, 100e-12), Time.Ns(847));
        Equal(PullUp.TimeTo(30, Time.Ns(8_473)), Time.Ns(3_567));
        Equal(PullUp.TimeTo(70, Time.Ns(8_473)), Time.Ns(12_040));

        Equal(Math.Round(PullUp.MostResistance(Mode.Standard, 400e-12)), 2_951);
        Equal(Math.Round(PullUp.LeastResistance(Mode.Fast, 3.4)), 1_000);
        Equal(Math.Round(PullUp.LeastResistance(Mode.FastPlus, 2.4)), 100);
        Equal(Math.Round(PullUp.LeastResistance(Mode.Fast, 2)), 800);

        Equal(PullUp.MostCapacitance(Mode.Fast), 400e-12);
        Equal(PullUp.MostCapacitance(Mode.FastPlus), 550e-12);
        Equal(PullUp.MostCapacitance(Mode.HighSpeed), 100e-12);
    }
}
