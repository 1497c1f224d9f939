using System.Globalization;
using static I2cConformance.Reports.HtmlSyntax;

namespace I2cConformance.Reports;

/// <summary>The heat map in the HTML report, of how often each disturbance came at each place in a message.</summary>
internal static class CoverageHtml
{
    // A cell's heat is the opacity of its colour. It is kept low enough for the number to stay legible.
    const double LeastHeat = 0.12;
    const double HeatRange = 0.5;

    public static string Of(ReportSection section)
    {
        if (section.CoverageMap.Count == 0)
            return "";
        var greatest = section.CoverageMap.SelectMany(row => row.Counts).Max() ?? 0;
        var body = Each(section.CoverageMap, row => Row(row, greatest));
        var exercised = Escape(string.Join(", ", section.Exercised));
        return $"<h2>Coverage</h2>\n<p>{exercised}</p>\n" + ScrollingTable(Head(), body, cssClass: "map");
    }

    static string Head()
    {
        string[] clocks = ["7", "6", "5", "4", "3", "2", "1", "0", "A"];
        string[] conditions = ["Sr", "P"];
        var groups =
            GroupHeading("Address byte", clocks.Length)
            + GroupHeading("Byte written", clocks.Length)
            + GroupHeading("Byte read", clocks.Length)
            + GroupHeading("Before", conditions.Length);
        var places = HeadingCells([.. clocks, .. clocks, .. clocks, .. conditions]);
        return $"<tr><th></th>{groups}</tr>\n<tr><th></th>{places}</tr>";
    }

    static string GroupHeading(string name, int columns) => $"""<th colspan="{columns}">{name}</th>""";

    static string Row(CoverageRow row, long greatest)
    {
        var cells = Each(row.Counts, count => Cell(count, greatest));
        return $"<tr><th>{row.Disturbance}</th>{cells}</tr>\n";
    }

    /// <summary>A count is null at a place where the disturbance cannot come.</summary>
    static string Cell(long? count, long greatest) =>
        count switch
        {
            null => "<td></td>",
            0 => """<td class="unseen" title="never">0</td>""",
            { } seen => SeenCell(seen, greatest),
        };

    static string SeenCell(long count, long greatest)
    {
        // The scale is logarithmic. Adding 2 keeps the divisor above zero.
        var heat = LeastHeat + HeatRange * Math.Log(count) / Math.Log(greatest + 2);
        var style = string.Create(CultureInfo.InvariantCulture, $"--heat:{heat:0.##}");
        return $"""<td class="seen" style="{style}" title="{Number(count)}">{Abbreviated(count)}</td>""";
    }

    static string Abbreviated(long count) =>
        count switch
        {
            < 1_000 => $"{count}",
            < 1_000_000 => $"{count / 1_000}k",
            _ => $"{count / 1_000_000}M",
        };
}
