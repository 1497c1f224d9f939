namespace I2cConformance.Captures;

/// <summary>Says when the speed mode that was inferred from a capture may not be the one that was meant.</summary>
internal static class ModeNotes
{
    /// <summary>A clock up to this many times a mode's limit may well be meant for that mode.</summary>
    const double NearLimit = 1.25;

    public static IEnumerable<string> Of(CaptureReport report, SpeedSurvey speed)
    {
        if (report is not { Clocks: > 0, ModeIsInferred: true, Mode: { } mode })
            return [];
        string?[] notes =
        [
            JustOverSlowerMode(mode, speed) ?? SlowerMessages(mode, speed),
            FitsFasterMode(mode, report),
        ];
        return notes.OfType<string>();
    }

    static string? JustOverSlowerMode(Mode mode, SpeedSurvey speed)
    {
        if (mode == Mode.Standard)
            return null;
        var slower = mode - 1;
        var limit = CaptureTime.PicosecondsPerSecond / Limits.Of(slower).Period.Picoseconds;
        var isNearLimit = speed.Hertz <= limit * NearLimit;
        if (!isNearLimit)
            return null;
        return $"The clock is just over the {Words.Frequency(limit)} of {slower.Name()} mode. "
            + $"If a part on the bus is made for no more, check with --mode {slower.Name()}.";
    }

    static string? SlowerMessages(Mode mode, SpeedSurvey speed)
    {
        var slower = speed.SlowerMessages;
        if (slower == 0)
            return null;
        var verb = slower == 1 ? "is" : "are";
        return $"{slower:N0} of {Words.Count(speed.WholeMessages, "message")} {verb} slow enough for a slower mode. "
            + $"All were held to the limits of {mode.Name()} mode.";
    }

    static string? FitsFasterMode(Mode mode, CaptureReport report)
    {
        if (mode >= Mode.FastPlus)
            return null;
        var faster = mode + 1;
        var broken = report.Timing.Where(HasFinding).ToList();
        if (broken.Count == 0 || !broken.TrueForAll(KeepsFasterLimit))
            return null;
        return $"The mode was inferred. If every part on the bus is made for {faster.Name()} mode, "
            + $"check with --mode {faster.Name()}, whose limits these intervals do not break.";

        bool HasFinding(TimingRow row) => report.Findings.Any(finding => finding.Rule.Id == row.Parameter.RuleId);

        bool KeepsFasterLimit(TimingRow row)
        {
            var inFasterMode = row with { Limit = row.Parameter.Of(Limits.Of(faster)) };
            return inFasterMode.Margin + report.Resolution >= Time.Zero;
        }
    }
}
