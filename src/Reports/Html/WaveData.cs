using System.Collections.Immutable;
using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonFormat;

namespace I2cConformance.Reports;

/// <summary>A trace as the JSON that the page's script draws. The type <c>Wave</c> in wave.js describes it.</summary>
internal static class WaveData
{
    // A longer trace is cut down to so many samples around the violation.
    const int MostSamples = 20_000;
    const int SamplesAfterViolation = MostSamples / 4;

    public static JsonObject Of(ReportedTrace reported)
    {
        var shown = ShownPart(reported.Trace, reported.Violation);
        var rows = Rows(Line.Scl, reported.Trace, shown).Concat(Rows(Line.Sda, reported.Trace, shown));
        var tokens = Tokens(reported).Where(token => token.From >= shown.Start && token.To <= shown.End);
        return new()
        {
            ["origin"] = Origin(reported, shown.Start),
            ["unit"] = (reported.Timebase as Timebase.Untimed)?.Unit,
            ["end"] = shown.Offset(shown.End),
            ["times"] = ArrayOf(shown.Samples, sample => shown.Offset(sample.At)),
            ["rows"] = new JsonArray([.. rows]),
            ["tokens"] = ArrayOf(tokens, token => TokenJson(token, shown)),
            ["mark"] = MarkJson(reported.Violation, shown),
        };
    }

    static TracePart ShownPart(Trace trace, Violation violation)
    {
        var wantedEnd = Math.Max(MostSamples, trace.IndexAt(violation.From) + SamplesAfterViolation);
        var endIndex = Math.Min(trace.Samples.Length, wantedEnd);
        var samples = trace.Samples[Math.Max(0, endIndex - MostSamples)..endIndex];
        var end = endIndex < trace.Samples.Length ? samples[^1].At : trace.End;
        return new(samples, Time.Min(samples[0].At, violation.From), Time.Max(violation.To, end));
    }

    /// <summary>What time 0 on the axis stands for. It is null if that is the start of a simulation.</summary>
    static string? Origin(ReportedTrace reported, Time start)
    {
        var isSimulated = reported.Trace.MaskOf(Role.Unknown) == 0;
        if (!isSimulated)
            return reported.Timebase.DescribeInstant(start);
        return start == Time.Zero ? null : $"{start}";
    }

    /// <summary>The row of a line's own level, and then one for each device's drive of it.</summary>
    static IEnumerable<JsonObject> Rows(Line line, Trace trace, TracePart shown)
    {
        yield return RowJson(line.Name(), isLine: true, shown, drives => LevelOnWire(drives, line));
        foreach (var (index, device) in trace.Devices.Index())
        {
            if (device.Role != Role.Unknown)
                yield return RowJson(device.Name, isLine: false, shown, drives => drives.Of(index, line));
        }
    }

    static Level LevelOnWire(Drives drives, Line line) => drives.IsHigh(line) ? Level.Released : Level.Low;

    static JsonObject RowJson(string name, bool isLine, TracePart shown, Func<Drives, Level> level) =>
        new()
        {
            ["name"] = ControlCodes.Escape(name),
            ["line"] = isLine,
            ["levels"] = string.Concat(shown.Samples.Select(sample => (int)level(sample.Drives))),
        };

    static IEnumerable<WaveToken> Tokens(ReportedTrace reported) =>
        reported.CanDecode ? Decoding.Elements(reported.Trace).OfType<Segment>().SelectMany(WaveToken.AllIn) : [];

    static JsonArray TokenJson(WaveToken token, TracePart shown) =>
        new(shown.Offset(token.From), shown.Offset(token.To), token.Text, token.Kind);

    static JsonArray MarkJson(Violation violation, TracePart shown)
    {
        var from = Time.Min(violation.From, violation.To);
        var to = Time.Max(violation.From, violation.To);
        return new(shown.Offset(from), shown.Offset(to), MarkLabel(violation));
    }

    static string MarkLabel(Violation violation)
    {
        if (violation.Measurement is not { } measurement)
            return ControlCodes.Escape(violation.Rule.Id);
        var bound = measurement.IsTooShort ? "at least" : "at most";
        return $"{measurement.Measured}, {bound} {measurement.Required} required";
    }

    /// <summary>The samples that go into the page, and the times that they and the violation span.</summary>
    sealed record TracePart(ImmutableArray<Sample> Samples, Time Start, Time End)
    {
        /// <summary>An instant as the script has it, in nanoseconds from the start.</summary>
        public JsonNode? Offset(Time at) => Nanoseconds(at - Start);
    }
}
