namespace I2cConformance.Reports;

/// <summary>The pieces of GitHub's Markdown that the reports use.</summary>
internal static class MarkdownSyntax
{
    const int ShortestFence = 3;

    /// <summary>Gives text that no renderer takes for markup, a mention or a formula.</summary>
    public static string Escape(string text) => string.Concat(ControlCodes.Escape(text).Select(EscapeLetter));

    /// <summary>The cells must have been escaped already.</summary>
    public static string Table(string[] headings, IEnumerable<string[]> rows)
    {
        var divider = "|" + string.Concat(Enumerable.Repeat("---|", headings.Length));
        return string.Join('\n', [TableRow(headings), divider, .. rows.Select(TableRow)]);
    }

    /// <summary>The fence is longer than any run of backticks in the text, so the text cannot close it.</summary>
    public static string CodeBlock(string text)
    {
        var fence = new string('`', Math.Max(ShortestFence, LongestRunOfBackticks(text) + 1));
        return $"{fence}text\n{text}\n{fence}";
    }

    /// <summary>Folds a body away under a title. The title is plain text, and the body is Markdown.</summary>
    public static string Collapsible(string title, string body, bool isOpen)
    {
        // The title stands in HTML, where a backslash escapes nothing. A bracket there could still begin a link.
        var summary = HtmlSyntax.Escape(title).Replace("[", "&#91;", StringComparison.Ordinal);
        var opening = isOpen ? "<details open>" : "<details>";
        return $"{opening}<summary>{summary}</summary>\n\n{body}\n\n</details>";
    }

    static string TableRow(string[] cells) => $"| {string.Join(" | ", cells)} |";

    static string EscapeLetter(char letter) =>
        letter switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '!' or '~' or '$' or '@' => $"\\{letter}",
            _ => $"{letter}",
        };

    static int LongestRunOfBackticks(string text)
    {
        var longest = 0;
        var run = 0;
        foreach (var letter in text)
        {
            run = letter == '`' ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }
        return longest;
    }
}
