using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonFormat;

namespace I2cConformance.Reports;

/// <summary>The reports on some captures, for programs to read.</summary>
internal static class CaptureJson
{
    const decimal NanosecondsPerSecond = 1_000_000_000m;

    /// <param name="batch">What to render.</param>
    /// <param name="elapsed">How long the check took.</param>
    /// <param name="saved">The waveform file of each excerpt, if they were saved.</param>
    public static string Render(CaptureResults batch, TimeSpan elapsed, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        var findings =
            from report in batch.Reports
            from finding in report.Findings
            select FindingJson(report, finding, saved);
        var json = new JsonObject
        {
            ["schema"] = SchemaVersion,
            ["verdict"] = VerdictName(batch.Conclusion),
            ["cases"] = batch.Reports.Count,
            ["clocks"] = batch.Reports.Sum(report => report.Clocks),
            ["seconds"] = Seconds(elapsed),
            ["findings"] = new JsonArray([.. findings]),
            ["stale"] = ArrayOf(batch.Stale, AcceptanceJson),
            ["captures"] = ArrayOf(batch.Reports, ReportJson),
            ["refused"] = ArrayOf(batch.Refusals),
        };
        return Serialize(json);
    }

    static JsonObject FindingJson(
        CaptureReport report,
        CaptureFinding finding,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        var json = CommonFindingJson(finding.First.Violation, finding.Count, finding.AcceptedBecause);
        AddExcerpt(json, finding.First, report.Timebase, saved);
        json["capture"] = report.Name;

        var worst = new JsonObject();
        AddExcerpt(worst, finding.Worst ?? finding.First, report.Timebase, saved);
        json["worst"] = worst;
        return json;
    }

    static void AddExcerpt(
        JsonObject json,
        Excerpt excerpt,
        Timebase timebase,
        IReadOnlyDictionary<Excerpt, string>? saved
    )
    {
        var violation = excerpt.Violation;
        json["message"] = violation.Message;
        json["time_ns"] = WithoutTrailingZeros(timebase.Seconds(violation.From) * NanosecondsPerSecond);
        json["place"] = violation.Place.ToString();
        json["measured_ns"] = Nanoseconds(violation.Measurement?.Measured);
        json["required_ns"] = Nanoseconds(violation.Measurement?.Required);
        json["vcd"] = saved?.GetValueOrDefault(excerpt);
    }

    /// <summary>A decimal prints its trailing zeros. Dividing by a 1 that has many of them takes them away.</summary>
    static decimal WithoutTrailingZeros(decimal value) => value / 1.000000000000000000000000000m;

    static JsonObject ReportJson(CaptureReport report) =>
        new()
        {
            ["capture"] = report.Name,
            ["verdict"] = VerdictName(report.Conclusion),
            ["format"] = report.Format,
            ["scl"] = report.Wiring?.Scl.ToString(),
            ["sda"] = report.Wiring?.Sda.ToString(),
            ["timed"] = report.Timebase is not Timebase.Untimed,
            ["sample_rate_hz"] = (report.Timebase as Timebase.Sampled)?.Hertz,
            ["supply_v"] = SupplyJson(report),
            ["mode"] = report.Mode?.Name(),
            ["mode_inferred"] = report.ModeIsInferred,
            ["clock_hz"] = report.ClockHertz is { } hertz ? Math.Round(hertz) : null,
            ["transactions"] = report.Transactions,
            ["clocks"] = report.Clocks,
            ["spikes"] = report.Spikes,
            ["truncated"] = report.IsCutShort,
            ["timing"] = ArrayOf(report.Timing, TimingJson),
            ["rules"] = ArrayOf(report.Rules, result => ExplainedRuleJson(report, result)),
            ["notes"] = ArrayOf(report.Notes),
        };

    static JsonObject? SupplyJson(CaptureReport report)
    {
        if (report.Supply is not { } supply || !double.IsFinite(supply.Scl + supply.Sda))
            return null;
        return new() { ["scl"] = Math.Round(supply.Scl, digits: 3), ["sda"] = Math.Round(supply.Sda, digits: 3) };
    }

    /// <summary>A rule that the capture cannot decide also says why, and what sample rate would help.</summary>
    static JsonObject ExplainedRuleJson(CaptureReport report, RuleResult result)
    {
        var json = RuleJson(result);
        if (result.Tally.Standing == Standing.Undecidable)
        {
            var doubt = UndecidableReason.Of(result.Rule, report);
            json["why"] = doubt.Text;
            json["sample_at_hz"] = doubt.Hertz;
        }
        return json;
    }
}
