using System.Text.Json.Nodes;

namespace I2cConformance.Reports;

/// <summary>An exhibit's trace as the page's script reads it. Times are nanoseconds from its first sample.</summary>
internal static class WaveData
{
    /// <summary>A longer trace is cut down to these, most of them before the violation.</summary>
    const int MostSamples = 20_000;

    public static JsonObject Of(Exhibit exhibit)
    {
        var (trace, violation, timebase) = (exhibit.Trace, exhibit.Violation, exhibit.Timebase);
        var end = Math.Min(
            trace.Samples.Length,
            Math.Max(MostSamples, trace.IndexAt(violation.From) + MostSamples / 4)
        );
        var samples = trace.Samples[Math.Max(0, end - MostSamples)..end];
        var (origin, last) = (
            Time.Min(samples[0].At, violation.From),
            Time.Max(violation.To, end < trace.Samples.Length ? samples[^1].At : trace.End)
        );
        JsonNode At(Time time) => (time - origin).Picoseconds / 1000m;
        var elements = exhibit.IsInStep ? Decoding.Elements(trace) : [];
        var devices = trace.Devices.Index().Where(entry => entry.Item.Role != Role.Unknown).ToList();
        return new()
        {
            ["origin"] =
                trace.MaskOf(Role.Unknown) == 0
                    ? origin == Time.Zero
                        ? null
                        : $"{origin}"
                    : timebase.Instant(origin),
            ["unit"] = (timebase as Timebase.Untimed)?.Unit,
            ["end"] = At(last),
            ["times"] = JsonReport.Array(samples, sample => At(sample.At)),
            ["rows"] = JsonReport.Array(
                Enum.GetValues<Line>()
                    .SelectMany(line =>
                        devices
                            .Select(device =>
                                Row(device.Item.Name, isLine: false, drives => drives.Of(device.Index, line))
                            )
                            .Prepend(
                                Row(line.Name(), isLine: true, drives =>
                                    drives.IsHigh(line) ? Level.Released : Level.Low
                                )
                            )
                    ),
                row => row
            ),
            ["tokens"] = JsonReport.Array(
                elements.OfType<Segment>().SelectMany(Tokens).Where(token => token.From >= origin && token.To <= last),
                token => new JsonArray(At(token.From), At(token.To), token.Text, token.Kind)
            ),
            ["mark"] = new JsonArray(
                At(Time.Min(violation.From, violation.To)),
                At(Time.Max(violation.From, violation.To)),
                violation.Measurement is { } measurement
                    ? $"{measurement.Measured}, {(measurement.IsTooShort ? "at least" : "at most")} {measurement.Required} required"
                    : Page.Printable(violation.Rule.Id)
            ),
        };

        JsonObject Row(string name, bool isLine, Func<Drives, Level> level) =>
            new()
            {
                ["name"] = Page.Printable(name),
                ["line"] = isLine,
                ["levels"] = string.Concat(samples.Select(sample => (int)level(sample.Drives))),
            };
    }

    static IEnumerable<(Time From, Time To, string Text, string Kind)> Tokens(Segment segment)
    {
        if (!segment.IsContinuation)
            yield return (segment.Began, segment.Began, segment.IsRepeated ? "Sr" : "S", "condition");
        foreach (var item in segment.Bytes)
        {
            yield return (
                item.RawPulses[0].Rose,
                item.RawPulses[7].Ended,
                item.Index == 0 ? $"{((Direction)(item.Value & 1)).Name()} 0x{item.Value >> 1:X2}" : $"{item.Value:X2}",
                item.Index == 0 ? "address" : "data"
            );
            yield return (
                item.Acknowledge.Rose,
                item.Acknowledge.Ended,
                item.IsAcked ? "A" : "N",
                item.IsAcked ? "ack" : "nack"
            );
        }
        foreach (var pulse in segment.LooseBits)
            yield return (pulse.Rose, pulse.Ended, pulse.Bit ? "1" : "0", "loose");
        if (segment.Closing == Closing.Stop)
            yield return (segment.Ended, segment.Ended, "P", "condition");
    }
}
