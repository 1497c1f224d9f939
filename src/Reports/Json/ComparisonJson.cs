using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonFormat;

namespace I2cConformance.Reports;

/// <summary>How a slave compares with some captures, for programs to read.</summary>
internal static class ComparisonJson
{
    public static string Render(ComparisonReport report) => Serialize(ReportJson(report));

    static JsonObject ReportJson(ComparisonReport report) =>
        new()
        {
            ["schema"] = SchemaVersion,
            ["verdict"] = VerdictName(report.Conclusion),
            ["target"] = report.Target,
            ["captures"] = ArrayOf(report.Comparisons, OneCaptureJson),
        };

    static JsonObject OneCaptureJson(Comparison comparison) =>
        new()
        {
            ["file"] = comparison.Capture,
            ["verdict"] = VerdictName(comparison.Conclusion),
            ["same"] = comparison.Same,
            ["excused"] = comparison.Excused,
            ["differing"] = comparison.Differing,
            ["bytes_checked"] = comparison.BytesChecked,
            ["busy_nacks"] = comparison.BusyNacks,
            ["differences"] = ArrayOf(comparison.Differences, DifferenceJson),
            ["notes"] = ArrayOf(comparison.Notes),
        };

    static JsonObject DifferenceJson(Difference difference) =>
        new()
        {
            ["time_ns"] = Nanoseconds(difference.At),
            ["place"] = difference.Place.ToString(),
            ["message"] = difference.Message,
        };
}
