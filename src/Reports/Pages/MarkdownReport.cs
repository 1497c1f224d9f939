namespace I2cConformance.Reports;

/// <summary>A summary for the page of a CI job.</summary>
public static class MarkdownReport
{
    /// <summary>GitHub drops a summary of over 1 MiB.</summary>
    const int MostInFull = 30;

    public static string Render(Report report, TextOptions? options = null) => Render(Digest.Of(report, options));

    internal static string Render(Digest digest)
    {
        HashSet<DigestFinding> inFull = new(
            digest.Subjects.SelectMany(subject => subject.Findings).Take(MostInFull),
            ReferenceEqualityComparer.Instance
        );
        return string.Join(
                "\n\n",
                (string[])
                    [
                        .. digest.Subjects.SelectMany(subject => Blocks(subject, inFull)),
                        .. digest.Stale.Select(stale => $"**Stale:** {Plain(VerdictText.Stale(stale))}"),
                        .. digest.Refusals.Select(refusal => $"**Refused:** {Plain(refusal)}"),
                    ]
            ) + "\n";
    }

    internal static string Table(string[] heads, IEnumerable<string[]> rows) =>
        string.Join(
            '\n',
            rows.Select(row => $"| {string.Join(" | ", row)} |")
                .Prepend($"|{string.Concat(heads.Select(_ => "---|"))}")
                .Prepend($"| {string.Join(" | ", heads)} |")
        );

    static IEnumerable<string> Blocks(Subject subject, HashSet<DigestFinding> inFull)
    {
        yield return $"## {VerdictText.Word(subject.Conclusion).Words}: {Plain(subject.Name)}";
        yield return $"{Plain(subject.Tally)}; {Plain(subject.Setting)}.";
        if (subject.Findings.Count > 0)
            yield return Table(
                ["Finding", "Rule", "What happened", "Seen"],
                subject.Findings.Select(finding =>
                    new[]
                    {
                        finding.Fails ? "**error**" : finding.Grade,
                        Plain(finding.Violation.Rule.Id),
                        Plain(
                            finding.Violation.Message
                                + (finding.AcceptedBecause is { } reason ? $" Accepted: {reason}" : "")
                        ),
                        Plain(finding.HowOften),
                    }
                )
            );
        foreach (var finding in subject.Findings.Where(inFull.Contains))
            yield return $"<details{(finding.Fails ? " open" : "")}><summary>{HtmlReport.Text(finding.Violation.Rule.Id).Replace("[", "&#91;", StringComparison.Ordinal)}</summary>\n\n{Fenced(finding.Text)}\n\n</details>";
        yield return string.Join(
            '\n',
            (string[])
                [
                    .. subject
                        .Rules.GroupBy(subject.StandingOf)
                        .Select(group =>
                            $"- **Rules {group.Key}:** {Plain(string.Join(", ", group.Select(result => result.Rule.Id)))}"
                        ),
                    .. subject.Notes.Select(note => $"- **Note:** {Plain(note)}"),
                ]
        );
    }

    static string Fenced(string text)
    {
        var (longest, run) = (2, 0);
        foreach (var letter in text)
            longest = Math.Max(longest, run = letter == '`' ? run + 1 : 0);
        return $"{new string('`', longest + 1)}text\n{text}\n{new string('`', longest + 1)}";
    }

    /// <summary>Text that no renderer takes for markup, a mention or a formula.</summary>
    static string Plain(string text) =>
        string.Concat(
            Page.Printable(text)
                .Select(letter =>
                    letter switch
                    {
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '&' => "&amp;",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '!' or '~' or '$' or '@' =>
                            $"\\{letter}",
                        _ => $"{letter}",
                    }
                )
        );
}
