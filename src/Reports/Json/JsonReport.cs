using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace I2cConformance.Reports;

/// <summary>A report for programs to read. Later releases add fields, and never remove or change one.</summary>
public static class JsonReport
{
    internal const int Schema = 1;

    static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <param name="report">What to render.</param>
    /// <param name="saved">What <see cref="Evidence.Save"/> returned.</param>
    public static string Render(Report report, IReadOnlyDictionary<Counterexample, SavedFiles>? saved = null) =>
        Text(
            new()
            {
                ["schema"] = Schema,
                ["verdict"] = Name(report.Conclusion),
                ["target"] = report.Target,
                ["role"] = (report.Slave is null ? Role.Master : Role.Slave).Name(),
                ["behaviour"] = report.Slave?.Behaviour,
                ["mode"] = report.Bench.Mode.Name(),
                ["seed"] = report.Seed,
                ["cases"] = report.Cases,
                ["clocks"] = report.Clocks,
                ["design_cycles"] = report.DesignCycles,
                ["seconds"] = Math.Round(report.Elapsed.TotalSeconds, 3),
                ["findings"] = Array(report.Findings, finding => Of(finding, saved)),
                ["stale"] = Array(report.Stale, Of),
                ["timing"] = Array(report.Timing, Of),
                ["rules"] = Array(report.Rules, Of),
                ["coverage"] = Of(report.Coverage),
                ["notes"] = Array(report.Notes, note => note),
                ["shard"] = report is { Shard: not null, Log: { } log } ? ShardFile.Of(log) : null,
            }
        );

    internal static string Text(JsonObject report) => report.ToJsonString(Layout) + "\n";

    internal static string Name(Conclusion conclusion) => conclusion.ToString().ToLowerInvariant();

    internal static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    internal static decimal? Nanoseconds(Time? time) => time?.Picoseconds / 1000m;

    /// <summary>The fields that every finding has.</summary>
    internal static JsonObject Heading(Violation violation, long count, string? acceptedBecause) =>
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

    internal static JsonObject Of(Acceptance acceptance) =>
        new()
        {
            ["rule"] = acceptance.Rule,
            ["reason"] = acceptance.Reason,
            ["kinds"] = Array(acceptance.Kinds, kind => kind),
        };

    internal static JsonObject Of(TimingRow row) =>
        new()
        {
            ["rule"] = row.Parameter.RuleId,
            ["least_ns"] = Nanoseconds(row.Least),
            ["most_ns"] = Nanoseconds(row.Most),
            ["limit_ns"] = Nanoseconds(row.Limit),
            ["margin_ns"] = Nanoseconds(row.Margin),
        };

    static JsonObject Of(Finding finding, IReadOnlyDictionary<Counterexample, SavedFiles>? saved)
    {
        var json = Heading(finding.Violation, finding.Count, finding.AcceptedBecause);
        json["worst_ns"] = Nanoseconds(finding.Worst?.Measured);
        json["counterexample"] = finding.Counterexamples is [var smallest, ..]
            ? Of(smallest, saved?.GetValueOrDefault(smallest))
            : null;
        json["other_counterexamples"] = Array(finding.Counterexamples.Skip(1), other =>
            Of(other, saved?.GetValueOrDefault(other))
        );
        return json;
    }

    static JsonObject Of(Counterexample example, SavedFiles? files) =>
        new()
        {
            ["scenario"] = example.Scenario.ToString(),
            ["transfers"] = example.Scenario.TransferCount,
            ["data_bytes"] = example.Scenario.DataBytes,
            ["file"] = files?.Case,
            ["vcd"] = files?.Waveform,
            ["message"] = example.Violation.Message,
            ["kind"] = example.Violation.Fault.Kind,
            ["place"] = example.Violation.Place.ToString(),
            ["time_ns"] = Nanoseconds(example.Violation.From),
            ["measured_ns"] = Nanoseconds(example.Violation.Measurement?.Measured),
            ["required_ns"] = Nanoseconds(example.Violation.Measurement?.Required),
            ["thresholds"] = Array(example.Thresholds, threshold => new JsonObject
            {
                ["of"] = threshold.Of,
                ["fails_ns"] = Nanoseconds(threshold.Fails),
                ["passes_ns"] = Nanoseconds(threshold.Passes),
            }),
            ["wire"] = Array(Notation.Transactions(example.Trace), transaction => transaction),
        };

    internal static JsonObject Of(RuleResult result) =>
        new()
        {
            ["rule"] = result.Rule.Id,
            ["standing"] =
                result.Tally.Standing == Standing.NotExercised
                    ? "not-exercised"
                    : result.Tally.Standing.ToString().ToLowerInvariant(),
            ["held"] = result.Tally.Held,
            ["violated"] = result.Tally.Violated,
            ["undecidable"] = result.Tally.Undecidable,
        };

    static JsonObject Of(Coverage coverage) =>
        new()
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
            ["cut_messages"] = coverage.CutMessages,
            ["void_messages"] = coverage.VoidMessages,
            ["spikes"] = coverage.Spikes,
            ["slow_falls"] = coverage.SlowFalls,
            ["bytes_checked"] = coverage.BytesChecked,
            ["map"] = Array(coverage.Map, row => new JsonObject
            {
                ["disturbance"] = row.Disturbance,
                ["counts"] = Array(row.Counts, count => count),
            }),
        };
}
