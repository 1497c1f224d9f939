using System.Globalization;

namespace I2cConformance.Reports;

/// <summary>The reports on some captures, for people to read.</summary>
internal static class CaptureText
{
    public static void Write(Page page, CaptureBatch batch, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        var isOneOfSeveral = batch.Reports.Count + batch.Refusals.Count > 1;
        foreach (var report in batch.Reports)
        {
            Write(page, report, saved, isOneOfSeveral ? [] : batch.Stale);
            if (isOneOfSeveral)
                page.Line("");
        }
        VerdictText.WriteStale(page, isOneOfSeveral ? batch.Stale : []);
        int Count(Conclusion conclusion) => batch.Reports.Count(report => report.Conclusion == conclusion);
        if (isOneOfSeveral)
            page.Line(
                $"{Count(Conclusion.Pass)} passed, {Count(Conclusion.Fail)} failed, {Count(Conclusion.Inconclusive)} inconclusive, {batch.Refusals.Count} refused",
                Ink.Bold
            );
    }

    static void Write(
        Page page,
        CaptureReport report,
        IReadOnlyDictionary<Excerpt, string>? saved,
        ValueList<Acceptance> stale
    )
    {
        page.Line((report.Name, Ink.Bold), ($", {Setting(report)}", Ink.Plain));
        foreach (var (name, words) in Facts(report))
            page.Topic(name, words);
        foreach (var finding in report.Findings)
            WriteFinding(page, report, finding, saved);
        if (report.Clocks > 0)
        {
            TimingText.Write(page, report);
            page.Line("");
            WriteStandings(page, report);
        }
        foreach (var note in report.Notes)
            page.Topic("Note", note);
        VerdictText.WriteStale(page, stale);
        page.Line("");
        VerdictText.Write(page, report.Conclusion, Tally(report));
    }

    public static string Setting(CaptureReport report) => report.Format + Sampling(report.Timebase);

    public static string Tally(CaptureReport report) =>
        VerdictText.Tally(
            report.Conclusion,
            [
                .. report.Findings.Select(finding =>
                    finding.AcceptedBecause is null ? finding.Severity : (Severity?)null
                ),
            ],
            report.Clocks > 0
                ? $"{Words.Count(report.Transactions, "transaction")} ({Words.Count(report.Clocks, "clock")})"
                : "this capture"
        );

    public static string HowOften(CaptureFinding finding) =>
        finding.Count == 1 ? "once" : Words.Count(finding.Count, "time");

    public static IEnumerable<(string Name, string Words)> Facts(CaptureReport report)
    {
        if (report.Wiring is { } wiring)
            yield return (
                "Lines",
                wiring
                    + wiring.How switch
                    {
                        Found.ByName => ", by their names.",
                        Found.ByTraffic => ", by the traffic.",
                        _ => ".",
                    }
            );
        if (report is { Supply: var (scl, sda), Clocks: > 0 })
            yield return (
                "Supply",
                $"{(Volts(scl) == Volts(sda) ? Volts(scl) : $"{Volts(scl)} on SCL and {Volts(sda)} on SDA")}. Edges run from 30 % to 70 % of it."
            );
        if (report is { Mode: { } mode, Clocks: > 0 })
            yield return ("Mode", ModeOf(report, mode));
    }

    static string Sampling(Timebase timebase) =>
        timebase switch
        {
            Timebase.Sampled { IsInferred: true } sampled =>
                $", with edges that fit a sample rate of {Words.Frequency(sampled.Hertz)}",
            Timebase.Sampled sampled => $", sampled at {Words.Frequency(sampled.Hertz)}",
            _ => "",
        };

    static string Volts(double volts) => string.Create(CultureInfo.InvariantCulture, $"{volts:0.0#} V");

    static string ModeOf(CaptureReport report, Mode mode) =>
        (report.ModeIsInferred, report.ClockHertz) switch
        {
            (true, { } hertz) =>
                $"{mode.Name()}, inferred from a clock of {Words.Frequency(hertz)}. --mode sets another.",
            (true, null) => $"{mode.Name()}, since there are too few clocks to infer one. --mode sets another.",
            (false, { } hertz) => $"{mode.Name()}, as given. The clock is {Words.Frequency(hertz)}.",
            (false, null) => $"{mode.Name()}, as given.",
        };

    public static void WriteFinding(
        Page page,
        CaptureReport report,
        CaptureFinding finding,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        FindingText.WriteHeading(page, finding.First.Violation, HowOften(finding), finding.AcceptedBecause);
        FindingText.WriteKinds(page, finding.AcceptedBecause is null ? [] : [finding.First.Violation.Fault.Kind]);
        foreach (var excerpt in finding.AcceptedBecause is null ? finding.Excerpts : [])
        {
            var (violation, isFirst) = (excerpt.Violation, ReferenceEquals(excerpt, finding.First));
            if (!isFirst)
            {
                page.Line("");
                page.Field("Worst", violation.Message, Ink.Bold);
            }
            page.Field(isFirst && finding.Count > 1 ? "First" : "Where", FindingText.Where(violation, report.Timebase));
            FindingText.WriteWire(page, excerpt.Trace, violation, report.Timebase, isInStep: excerpt.StandsAlone);
            if (saved?.GetValueOrDefault(excerpt) is { } path)
                page.Verbatim("Waveform", path);
        }
    }

    static void WriteStandings(Page page, CaptureReport report)
    {
        var untabled = report
            .Rules.Where(result => !report.Timing.Any(row => row.Parameter.RuleId == result.Rule.Id))
            .ToList();
        IEnumerable<Rule> With(Standing standing) =>
            untabled.Where(result => result.Tally.Standing == standing).Select(result => result.Rule);
        page.Topic("Held", [.. With(Standing.Held).Select(rule => rule.Id)]);
        foreach (var rules in With(Standing.Undecidable).GroupBy(rule => Doubt.Of(rule, report).Text, rule => rule.Id))
            page.Topic("Undecidable", $"{string.Join(", ", rules)}: {rules.Key}");
        page.Topic(
            "Not exercised",
            [.. With(Standing.NotExercised).Select(rule => rule.Id).Except(TargetRules.All.Select(rule => rule.Id))]
        );
    }
}
