using System.Globalization;
using System.Text.Json.Nodes;
using static I2cConformance.Reports.JsonReport;

namespace I2cConformance.Reports;

/// <summary>How one slave compares with some captures, as text and as JSON.</summary>
internal sealed record ComparisonReport(string Target, ValueList<Comparison> Comparisons)
{
    public Conclusion Conclusion =>
        Comparisons.Any(one => one.Conclusion == Conclusion.Fail) ? Conclusion.Fail
        : Comparisons.Count > 0 && Comparisons.All(one => one.Conclusion == Conclusion.Pass) ? Conclusion.Pass
        : Conclusion.Inconclusive;

    public void Write(Page page)
    {
        foreach (var comparison in Comparisons)
            Write(page, comparison);
        var (differing, idle) = (
            Comparisons.Sum(one => one.Differing),
            Comparisons.Count(one => one.Conclusion == Conclusion.Inconclusive)
        );
        page.Line(
            VerdictText.Word(Conclusion),
            (
                Conclusion == Conclusion.Inconclusive
                    ? $"  nothing to compare in {Words.Count(idle, "capture")} of {Comparisons.Count:N0}"
                    : $"  {Words.Count(differing, "difference")} in {Words.Count(Comparisons.Sum(one => one.Same + one.Excused + one.Differing), "answer")}",
                Ink.Plain
            )
        );
    }

    public string Json() =>
        Text(
            new()
            {
                ["schema"] = Schema,
                ["verdict"] = Name(Conclusion),
                ["target"] = Target,
                ["captures"] = Array(Comparisons, comparison => new JsonObject
                {
                    ["file"] = comparison.Capture,
                    ["verdict"] = Name(comparison.Conclusion),
                    ["same"] = comparison.Same,
                    ["excused"] = comparison.Excused,
                    ["differing"] = comparison.Differing,
                    ["bytes_checked"] = comparison.BytesChecked,
                    ["busy_nacks"] = comparison.BusyNacks,
                    ["differences"] = Array(comparison.Differences, difference => new JsonObject
                    {
                        ["time_ns"] = Nanoseconds(difference.At),
                        ["place"] = difference.Place.ToString(),
                        ["message"] = difference.Message,
                    }),
                    ["notes"] = Array(comparison.Notes, note => note),
                }),
            }
        );

    void Write(Page page, Comparison comparison)
    {
        page.Line((comparison.Capture, Ink.Bold), ($", played to {Target}", Ink.Plain));
        foreach (var (at, place, message) in comparison.Differences)
            page.Paragraph(
                string.Create(CultureInfo.InvariantCulture, $"  {at.Picoseconds / 1e12m:0.000000} s  "),
                $"{char.ToUpperInvariant($"{place}"[0])}{$"{place}"[1..]}. {message}",
                Ink.Red
            );
        if (comparison.Differing > comparison.Differences.Count)
            page.Line($"  ... and {comparison.Differing - comparison.Differences.Count:N0} more.");
        if (comparison.Same > 0)
            page.Field(
                "Same",
                $"{Words.Count(comparison.Same, "answer")}, with {Words.Count(comparison.BytesChecked, "byte")} read whose value was known, and {Words.Count(comparison.BusyNacks, "busy NACK")}."
            );
        if (comparison.Excused > 0)
            page.Field(
                "Excused",
                $"{Words.Count(comparison.Excused, "answer")}: contents from before the capture, or what the behaviour leaves open."
            );
        foreach (var note in comparison.Notes)
            page.Field("Note", note);
        page.Line("");
    }
}
