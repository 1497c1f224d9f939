using System.Globalization;
using static I2cConformance.Reports.HtmlSyntax;

namespace I2cConformance.Reports;

/// <summary>The table of timing margins in the HTML report, with a gauge for each.</summary>
internal static class TimingHtml
{
    /// <summary>A bar grows from the middle of its gauge, so it fills half of it at most.</summary>
    const int LongestBarPercent = 50;

    public static string Of(ReportSection section)
    {
        if (section.Timing.Count == 0)
            return "";
        string[] headings = ["Rule", "Least", "Most", "Limit", "Margin", "", "Standing"];
        var rows = section.Timing.Select(row => Row(section, row));
        return "<h2>Timing margins</h2>\n" + Table(headings, rows, cssClass: "timing");
    }

    static string[] Row(ReportSection section, TimingRow row)
    {
        var cells = TimingCells.Of(row);
        string[] texts = [cells.Rule, cells.Least, cells.Most, cells.Limit, cells.Margin];
        var results = section.Rules.Where(result => result.Rule.Id == row.Parameter.RuleId);
        var badge = Each(results, result => Badge(section.StatusOf(result).Name()));
        return [.. texts.Select(Escape), Gauge(row), badge];
    }

    static string Gauge(TimingRow row)
    {
        var share = MarginAsShareOfLimit(row);
        var side = share < 0 ? "short" : "spare";
        var percent = (Math.Abs(share) * LongestBarPercent).ToString("0.#", CultureInfo.InvariantCulture);
        var bar = $"""<i class="{side}" style="width:{percent}%"></i>""";
        return $"""<div class="gauge" title="The margin, as a share of the limit">{bar}</div>""";
    }

    /// <summary>From -1 to 1. It is negative if the limit was broken.</summary>
    static double MarginAsShareOfLimit(TimingRow row) =>
        row.Limit == Time.Zero
            ? Math.Sign(row.Margin.Picoseconds)
            : Math.Clamp((double)row.Margin.Picoseconds / row.Limit.Picoseconds, -1, 1);
}
