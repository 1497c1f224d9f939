using System.Globalization;
using System.Net;

namespace I2cConformance.Reports;

/// <summary>
/// The pieces that the HTML report is made of. The class names are those of page.css. A parameter called <c>text</c>
/// is escaped here, and any other must be HTML already.
/// </summary>
internal static class HtmlSyntax
{
    public static string Escape(string text) => WebUtility.HtmlEncode(ControlCodes.Escape(text));

    /// <summary>The HTML of each item, one after another.</summary>
    public static string Each<T>(IEnumerable<T> items, Func<T, string> render) => string.Concat(items.Select(render));

    public static string Number(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string RuleId(Rule rule) => $"""<span class="id">{Escape(rule.Id)}</span>""";

    /// <summary>A coloured label. The word is also its class, which chooses the colour.</summary>
    public static string Badge(string word)
    {
        var cssClass = word.ToLowerInvariant().Replace(' ', '-');
        return $"""<span class="badge {cssClass}">{word}</span>""";
    }

    public static string Badge(Conclusion conclusion) => Badge(VerdictText.Word(conclusion).Text);

    /// <summary>An entry of a description list, or nothing if there is no text.</summary>
    public static string Field(string name, string? text) =>
        string.IsNullOrEmpty(text) ? "" : $"<dt>{name}</dt><dd>{Escape(text)}</dd>";

    /// <summary>Like <see cref="Field"/>, for text whose lines and spaces matter.</summary>
    public static string CodeField(string name, string? text)
    {
        if (string.IsNullOrEmpty(text))
            return "";
        var code = WebUtility.HtmlEncode(ControlCodes.EscapeEachLine(text.TrimEnd()));
        return $"<dt>{name}</dt><dd><pre>{code}</pre></dd>";
    }

    public static string Table(string[] headings, IEnumerable<string[]> rows, string cssClass = "")
    {
        var head = $"<tr>{HeadingCells(headings)}</tr>";
        var body = Each(rows, row => $"<tr>{DataCells(row)}</tr>\n");
        return ScrollingTable(head, body, cssClass);
    }

    /// <summary>A table that scrolls sideways in a narrow window.</summary>
    public static string ScrollingTable(string head, string body, string cssClass) =>
        $"""
            <div class="scroll"><table class="{cssClass}"><thead>{head}</thead><tbody>
            {body}</tbody></table></div>

            """;

    public static string HeadingCells(string[] headings) => Each(headings, heading => $"<th>{heading}</th>");

    static string DataCells(string[] cells) => Each(cells, cell => $"<td>{cell}</td>");
}
