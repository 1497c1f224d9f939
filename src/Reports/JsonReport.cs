using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace I2cConformance.Reports;

/// <summary>A report for programs to read. Later releases add fields, and never remove or change one.</summary>
public static class JsonReport
{
    const int Schema = 1;

    static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <param name="report">What to render.</param>
    /// <param name="saved">What <see cref="Evidence.Save"/> returned.</param>
    public static string Render(Report report, IReadOnlyDictionary<Counterexample, SavedFiles>? saved = null) => new JsonObject
    {
        ["schema"] = Schema,
        ["verdict"] = report.Conclusion.ToString().ToLowerInvariant(),
        ["target"] = report.Target,
        ["mode"] = report.Bench.Mode.Name(),
        ["seed"] = report.Seed,
        ["cases"] = report.Cases,
        ["clocks"] = report.Clocks,
        ["seconds"] = Math.Round(report.Elapsed.TotalSeconds, 3),
        ["findings"] = Array(report.Findings, finding => Of(finding, saved)),
        ["rules"] = Array(report.Rules, Of),
        ["coverage"] = Of(report.Coverage),
        ["notes"] = Array(report.Notes, note => note),
    }.ToJsonString(Layout) + "\n";

    static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    static decimal? Nanoseconds(Time? time) => time?.Picoseconds / 1000m;

    static JsonObject Of(Finding finding, IReadOnlyDictionary<Counterexample, SavedFiles>? saved) => new()
    {
        ["rule"] = finding.Rule.Id,
        ["severity"] = finding.Severity.Name(),
        ["culprit"] = finding.Culprit.Name(),
        ["count"] = finding.Count,
        ["message"] = finding.Violation.Message,
        ["section"] = finding.Rule.Section,
        ["worst_ns"] = Nanoseconds(finding.Worst?.Measured),
        ["counterexample"] = finding.Counterexamples is [var smallest, ..] ? Of(smallest, saved?.GetValueOrDefault(smallest)) : null,
        ["other_counterexamples"] = Array(finding.Counterexamples.Skip(1), other => Of(other, saved?.GetValueOrDefault(other))),
    };

    static JsonObject Of(Counterexample example, SavedFiles? files) => new()
    {
        ["scenario"] = example.Scenario.ToString(),
        ["transfers"] = example.Scenario.Transfers.Count,
        ["data_bytes"] = example.Scenario.DataBytes,
        ["file"] = files?.Case,
        ["vcd"] = files?.Waveform,
        ["message"] = example.Violation.Message,
        ["place"] = example.Violation.Place.ToString(),
        ["time_ns"] = Nanoseconds(example.Violation.From),
        ["measured_ns"] = Nanoseconds(example.Violation.Measurement?.Measured),
        ["required_ns"] = Nanoseconds(example.Violation.Measurement?.Required),
        ["wire"] = Array(Notation.Transactions(example.Trace), transaction => transaction),
    };

    static JsonObject Of(RuleResult result) => new()
    {
        ["rule"] = result.Rule.Id,
        ["standing"] = result.Tally.Standing == Standing.NotExercised ? "not-exercised" : result.Tally.Standing.ToString().ToLowerInvariant(),
        ["held"] = result.Tally.Held,
        ["violated"] = result.Tally.Violated,
        ["undecidable"] = result.Tally.Undecidable,
    };

    static JsonObject Of(Coverage coverage) => new()
    {
        ["transfers"] = coverage.Transfers,
        ["repeated_starts"] = coverage.RepeatedStarts,
        ["addresses"] = coverage.Addresses,
        ["values_written"] = coverage.ValuesWritten,
        ["values_read"] = coverage.ValuesRead,
        ["longest_message"] = coverage.LongestMessage,
        ["address_nacks"] = coverage.AddressNacks,
        ["data_nacks"] = coverage.DataNacks,
        ["stretches"] = coverage.Stretches,
        ["gave_up"] = coverage.GaveUp,
        ["stuck_lines"] = coverage.StuckLines,
        ["declined"] = coverage.Declined,
    };
}
