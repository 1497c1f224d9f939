using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace I2cConformance.Reports;

/// <summary>The layout, units and objects that all the JSON reports share. See docs/report.schema.json.</summary>
internal static class JsonFormat
{
    public const int SchemaVersion = 1;

    const decimal PicosecondsPerNanosecond = 1_000m;

    static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string Serialize(JsonObject report) => report.ToJsonString(Layout) + "\n";

    public static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonArray ArrayOf(IEnumerable<string> texts) => ArrayOf(texts, text => text);

    public static string VerdictName(Conclusion conclusion) => conclusion.ToString().ToLowerInvariant();

    public static decimal? Nanoseconds(Time? time) => time?.Picoseconds / PicosecondsPerNanosecond;

    public static double Seconds(TimeSpan elapsed) => Math.Round(elapsed.TotalSeconds, digits: 3);

    /// <summary>The fields that a finding has, whether it is of a target or of a capture.</summary>
    public static JsonObject CommonFindingJson(Violation violation, long count, string? acceptedBecause) =>
        new()
        {
            ["rule"] = violation.Rule.Id,
            ["severity"] = violation.Fault.Severity.Name(),
            ["culprit"] = violation.Fault.Culprit.Name(),
            ["count"] = count,
            ["message"] = violation.Message,
            ["section"] = violation.Rule.Section,
            ["kind"] = violation.Fault.Kind,
            ["accepted"] = acceptedBecause,
        };

    public static JsonObject AcceptanceJson(Acceptance acceptance) =>
        new()
        {
            ["rule"] = acceptance.Rule,
            ["reason"] = acceptance.Reason,
            ["kinds"] = ArrayOf(acceptance.Kinds),
        };

    public static JsonObject TimingJson(TimingRow row) =>
        new()
        {
            ["rule"] = row.Parameter.RuleId,
            ["least_ns"] = Nanoseconds(row.Least),
            ["most_ns"] = Nanoseconds(row.Most),
            ["limit_ns"] = Nanoseconds(row.Limit),
            ["margin_ns"] = Nanoseconds(row.Margin),
        };

    public static JsonObject RuleJson(RuleResult result) =>
        new()
        {
            ["rule"] = result.Rule.Id,
            ["standing"] = StandingName(result.Tally.Standing),
            ["held"] = result.Tally.Held,
            ["violated"] = result.Tally.Violated,
            ["undecidable"] = result.Tally.Undecidable,
        };

    static string StandingName(Standing standing) =>
        standing == Standing.NotExercised ? "not-exercised" : standing.ToString().ToLowerInvariant();
}
