using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonFormat;

namespace I2cConformance.Reports;

/// <summary>A report for programs to read. Later releases add fields, and never remove or change one.</summary>
public static class JsonReport
{
    /// <summary>Gives the report as the JSON that the command writes with <c>--json</c>.</summary>
    /// <param name="report">What to render.</param>
    /// <param name="saved">What <see cref="Evidence.Save"/> returned. Without it, no files are named.</param>
    public static string Render(Report report, IReadOnlyDictionary<Counterexample, SavedFiles>? saved = null) =>
        Serialize(ReportJson(report, saved));

    static JsonObject ReportJson(Report report, IReadOnlyDictionary<Counterexample, SavedFiles>? saved) =>
        new()
        {
            ["schema"] = SchemaVersion,
            ["verdict"] = VerdictName(report.Conclusion),
            ["target"] = report.Target,
            ["role"] = (report.Slave is null ? Role.Master : Role.Slave).Name(),
            ["behaviour"] = report.Slave?.Behaviour,
            ["mode"] = report.Bench.Mode.Name(),
            ["seed"] = report.Seed,
            ["cases"] = report.Cases,
            ["clocks"] = report.Clocks,
            ["design_cycles"] = report.DesignCycles,
            ["seconds"] = Seconds(report.Elapsed),
            ["findings"] = ArrayOf(report.Findings, finding => FindingJson(finding, saved)),
            ["stale"] = ArrayOf(report.Stale, AcceptanceJson),
            ["timing"] = ArrayOf(report.Timing, TimingJson),
            ["rules"] = ArrayOf(report.Rules, RuleJson),
            ["coverage"] = CoverageJson(report.Coverage),
            ["notes"] = ArrayOf(report.Notes),
            ["shard"] = report is { Shard: not null, Log: { } log } ? ShardFile.ShardJson(log) : null,
        };

    static JsonObject FindingJson(Finding finding, IReadOnlyDictionary<Counterexample, SavedFiles>? saved)
    {
        var examples = finding
            .Counterexamples.Select(example => CounterexampleJson(example, saved?.GetValueOrDefault(example)))
            .ToList();
        var json = CommonFindingJson(finding.Violation, finding.Count, finding.AcceptedBecause);
        json["worst_ns"] = Nanoseconds(finding.Worst?.Measured);
        json["counterexample"] = examples.FirstOrDefault();
        json["other_counterexamples"] = new JsonArray([.. examples.Skip(1)]);
        return json;
    }

    static JsonObject CounterexampleJson(Counterexample example, SavedFiles? files) =>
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
            ["thresholds"] = ArrayOf(example.Thresholds, ThresholdJson),
            ["wire"] = ArrayOf(Notation.Transactions(example.Trace)),
        };

    static JsonObject ThresholdJson(Threshold threshold) =>
        new()
        {
            ["of"] = threshold.Of,
            ["fails_ns"] = Nanoseconds(threshold.Fails),
            ["passes_ns"] = Nanoseconds(threshold.Passes),
        };

    static JsonObject CoverageJson(Coverage coverage) =>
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
            ["map"] = ArrayOf(coverage.Map, CoverageRowJson),
        };

    static JsonObject CoverageRowJson(CoverageRow row) =>
        new() { ["disturbance"] = row.Disturbance, ["counts"] = ArrayOf(row.Counts, count => count) };
}
