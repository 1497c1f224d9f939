using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonReport;

namespace I2cConformance.Reports;

/// <summary>The reports on some captures, for programs to read.</summary>
internal static class CaptureJson
{
    public static string Render(CaptureBatch batch, TimeSpan elapsed, IReadOnlyDictionary<Excerpt, string>? saved) =>
        Text(
            new()
            {
                ["schema"] = Schema,
                ["verdict"] = Name(batch.Conclusion),
                ["cases"] = batch.Reports.Count,
                ["clocks"] = batch.Reports.Sum(report => report.Clocks),
                ["seconds"] = Math.Round(elapsed.TotalSeconds, 3),
                ["findings"] = Array(
                    batch.Reports.SelectMany(
                        report => report.Findings,
                        (report, finding) => Of(report, finding, saved)
                    ),
                    finding => finding
                ),
                ["stale"] = Array(batch.Stale, JsonReport.Of),
                ["captures"] = Array(batch.Reports, Of),
                ["refused"] = Array(batch.Refusals, message => message),
            }
        );

    static JsonObject Of(CaptureReport report, CaptureFinding finding, IReadOnlyDictionary<Excerpt, string>? saved)
    {
        JsonObject Instance(JsonObject json, Excerpt excerpt)
        {
            var violation = excerpt.Violation;
            json["message"] = violation.Message;
            json["time_ns"] = report.Timebase.Seconds(violation.From) * 1_000_000_000 / 1.000000000000000000000000000m;
            json["place"] = violation.Place.ToString();
            json["measured_ns"] = Nanoseconds(violation.Measurement?.Measured);
            json["required_ns"] = Nanoseconds(violation.Measurement?.Required);
            json["vcd"] = saved?.GetValueOrDefault(excerpt);
            return json;
        }
        var json = Instance(Heading(finding.First.Violation, finding.Count, finding.AcceptedBecause), finding.First);
        json["capture"] = report.Name;
        json["worst"] = Instance([], finding.Worst ?? finding.First);
        return json;
    }

    static JsonObject Of(CaptureReport report) =>
        new()
        {
            ["capture"] = report.Name,
            ["verdict"] = Name(report.Conclusion),
            ["format"] = report.Format,
            ["scl"] = report.Wiring?.Scl.ToString(),
            ["sda"] = report.Wiring?.Sda.ToString(),
            ["timed"] = report.Timebase is not Timebase.Untimed,
            ["sample_rate_hz"] = (report.Timebase as Timebase.Sampled)?.Hertz,
            ["supply_v"] =
                report.Supply is var (scl, sda) && double.IsFinite(scl + sda)
                    ? new JsonObject { ["scl"] = Math.Round(scl, 3), ["sda"] = Math.Round(sda, 3) }
                    : null,
            ["mode"] = report.Mode?.Name(),
            ["mode_inferred"] = report.ModeIsInferred,
            ["clock_hz"] = report.ClockHertz is { } hertz ? Math.Round(hertz) : null,
            ["transactions"] = report.Transactions,
            ["clocks"] = report.Clocks,
            ["spikes"] = report.Spikes,
            ["truncated"] = report.IsCutShort,
            ["timing"] = Array(report.Timing, JsonReport.Of),
            ["rules"] = Array(report.Rules, result => Of(report, result)),
            ["notes"] = Array(report.Notes, note => note),
        };

    static JsonObject Of(CaptureReport report, RuleResult result)
    {
        var json = JsonReport.Of(result);
        if (result.Tally.Standing == Standing.Undecidable && Doubt.Of(result.Rule, report) is var doubt)
            (json["why"], json["sample_at_hz"]) = (doubt.Text, doubt.Hertz);
        return json;
    }
}
