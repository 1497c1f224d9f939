using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace I2cConformance.Reports;

/// <summary>One page that needs no other file and no network, to attach to a bug report.</summary>
public static class HtmlReport
{
    public static string Render(Report report, TextOptions? options = null) => Render(Digest.Of(report, options));

    internal static string Render(Digest digest)
    {
        var (script, word) = (Resource("wave.js"), VerdictText.Word(digest.Conclusion).Words);
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{Convert.ToBase64String(
                SHA256.HashData(Encoding.UTF8.GetBytes(script))
            )}'">
            <title>{word}: {Text(
                digest.Subjects is [var only]
                    ? only.Name
                    : Words.Count(digest.Subjects.Count + digest.Refusals.Count, "capture")
            )}</title>
            <style>{Resource("page.css")}</style>
            </head>
            <body>
            {Contents(digest)}{Each(digest.Subjects.Index(), entry =>
                Of(entry.Item, $"s{entry.Index}", digest.Subjects.Count == 1 ? digest.Stale : [])
            )}
            <footer>i2c-conform {typeof(HtmlReport).Assembly.GetName().Version!.ToString(
                3
            )}. Sections are those of NXP's UM10204, revision 6.</footer>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    internal static string Text(string text) => WebUtility.HtmlEncode(Page.Printable(text));

    static string Each<T>(IEnumerable<T> items, Func<T, string> render) => string.Concat(items.Select(render));

    static string Badge(string word) =>
        $"<span class=\"badge {word.ToLowerInvariant().Replace(' ', '-')}\">{word}</span>";

    static string Table(string kind, string[] heads, IEnumerable<string[]> rows) =>
        $"<div class=\"scroll\"><table class=\"{kind}\"><thead><tr>{Each(heads, head => $"<th>{head}</th>")}</tr></thead><tbody>\n{Each(rows, row => $"<tr>{Each(row, cell => $"<td>{cell}</td>")}</tr>\n")}</tbody></table></div>\n";

    static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    static string Stale(ValueList<Acceptance> stale) =>
        Each(stale, acceptance => $"<p>{Badge("stale")} {Text(VerdictText.Stale(acceptance))}</p>\n");

    static string Contents(Digest digest) =>
        digest is { Subjects.Count: 1, Refusals.Count: 0 }
            ? ""
            : $"<header><h1>{Badge(VerdictText.Word(digest.Conclusion).Words)} {Words.Count(digest.Subjects.Count + digest.Refusals.Count, "capture")}</h1></header>\n"
                + Table(
                    "",
                    ["Verdict", "Capture", "Result"],
                    [
                        .. digest.Subjects.Select(
                            (subject, index) =>
                                new[]
                                {
                                    Badge(VerdictText.Word(subject.Conclusion).Words),
                                    $"<a href=\"#s{index}\">{Text(subject.Name)}</a>",
                                    Text(subject.Tally),
                                }
                        ),
                        .. digest.Refusals.Select(refusal => new[] { Badge("refused"), "", Text(refusal) }),
                    ]
                )
                + (digest.Subjects.Count == 1 ? "" : Stale(digest.Stale));

    static string Of(Subject subject, string id, ValueList<Acceptance> stale) =>
        $"""
        <section id="{id}">
        <header><h1>{Badge(VerdictText.Word(subject.Conclusion).Words)} {Text(subject.Name)}</h1><p>{Text(subject.Tally)}; {Text(subject.Setting)}</p></header>
        {Stale(stale)}{(subject.Findings.Count < 2 ? "" : Table("", ["Finding", "Rule", "What happened"], subject.Findings.Select((finding, index) =>
            new[] { Badge(finding.Grade), $"<a class=\"id\" href=\"#{id}f{index}\">{Text(finding.Violation.Rule.Id)}</a>", Text(finding.Violation.Message) })))}
        {Each(subject.Findings.Index(), entry => Of(entry.Item, $"{id}f{entry.Index}"))}{Timing(subject)}{Coverage(subject)}{Rules(subject)}
        {(subject.Notes.Count == 0 ? "" : $"<h2>Notes</h2><ul>{Each(subject.Notes, note => $"<li>{Text(note)}</li>")}</ul>")}
        </section>

        """;

    static string Of(DigestFinding finding, string id) =>
        $"""
            <article id="{id}" class="{finding.Grade}">
            <h2>{Badge(finding.Grade)} <span class="id">{Text(finding.Violation.Rule.Id)}</span> <small>{Text(
                finding.Violation.Rule.Section
            )}, {Text(finding.HowOften)}</small></h2>
            <dl>{Field("Rule", finding.Violation.Rule.Statement)}{Field("Accepted", finding.AcceptedBecause)}{Field(
                "Worst seen",
                finding.Worst?.Excess > finding.Violation.Measurement?.Excess ? $"{finding.Worst}" : null
            )}</dl>
            {(
                finding.Exhibits.Count == 0
                    ? $"<pre>{WebUtility.HtmlEncode(finding.Text)}</pre>"
                    : Each(finding.Exhibits, Of)
            )}</article>

            """;

    static string Field(string name, string? words) =>
        words is null or "" ? "" : $"<dt>{name}</dt><dd>{Text(words)}</dd>";

    static string Code(string name, string? text) =>
        text is null or ""
            ? ""
            : $"<dt>{name}</dt><dd><pre>{WebUtility.HtmlEncode(Page.PrintableLines(text.TrimEnd()))}</pre></dd>";

    // The default encoder of the JSON escapes <, so no text can end the element.
    static string Of(Exhibit exhibit) =>
        $"""
            <h3>{Text(exhibit.Violation.Message)}</h3>
            <dl>{Field(exhibit.Label, string.Join(' ', exhibit.Story))}{Field(
                exhibit.Story.Count == 0 ? exhibit.Label : "Where",
                FindingText.Where(exhibit.Violation, exhibit.CaseText is null ? exhibit.Timebase : null)
            )}
            {Code("Wire", exhibit.IsInStep ? string.Join('\n', FindingText.Wire(exhibit.Trace)) : null)}</dl>
            {(
                exhibit.Trace.Samples.Length < 2
                    ? ""
                    : $"<figure class=\"wave\"><script type=\"application/json\">{WaveData.Of(exhibit).ToJsonString()}</script><noscript>The waveform needs JavaScript.</noscript></figure>"
            )}
            {(
                exhibit.CaseText is null
                    ? ""
                    : $"<details><summary>Case file and replay</summary><dl>{Code("Case file", exhibit.CaseText)}{Code("Replay", exhibit.Replay)}</dl></details>"
            )}

            """;

    static string Timing(Subject subject) =>
        subject.Timing.Count == 0
            ? ""
            : "<h2>Timing margins</h2>\n"
                + Table(
                    "timing",
                    ["Rule", "Least", "Most", "Limit", "Margin", "", "Standing"],
                    from row in subject.Timing
                    let share = row.Limit == Time.Zero
                        ? Math.Sign(row.Margin.Picoseconds)
                        : Math.Clamp((double)row.Margin.Picoseconds / row.Limit.Picoseconds, -1, 1)
                    select (string[])
                        [
                            .. TimingText.Cells(row).Select(Text),
                            string.Create(
                                CultureInfo.InvariantCulture,
                                $"<div class=\"gauge\" title=\"The margin, as a share of the limit\"><i class=\"{(share < 0 ? "short" : "spare")}\" style=\"width:{Math.Abs(share) * 50:0.#}%\"></i></div>"
                            ),
                            Each(subject.Rules.Where(result => result.Rule.Id == row.Parameter.RuleId), result =>
                                Badge(subject.StandingOf(result))
                            ),
                        ]
                );

    static string Coverage(Subject subject)
    {
        string[] bits = ["7", "6", "5", "4", "3", "2", "1", "0", "A"];
        var most = Math.Log(2 + subject.Map.SelectMany(row => row.Counts).Max() ?? 2);
        string Cell(long? count) =>
            count switch
            {
                null => "<td></td>",
                0 => "<td class=\"unseen\" title=\"never\">0</td>",
                { } seen => string.Create(
                    CultureInfo.InvariantCulture,
                    $"<td class=\"seen\" style=\"--heat:{0.12 + 0.5 * Math.Log(seen) / most:0.##}\" title=\"{Count(seen)}\">{seen switch { < 1_000 => $"{seen}", < 1_000_000 => $"{seen / 1_000}k", _ => $"{seen / 1_000_000}M" }}</td>"
                ),
            };
        return subject.Map.Count == 0
            ? ""
            : $"""
                <h2>Coverage</h2>
                <p>{Text(string.Join(", ", subject.Exercised))}</p>
                <div class="scroll"><table class="map"><thead><tr><th></th><th colspan="9">Address byte</th><th colspan="9">Byte written</th><th colspan="9">Byte read</th><th colspan="2">Before</th></tr>
                <tr><th></th>{Each([.. bits, .. bits, .. bits, "Sr", "P"], bit =>
                    $"<th>{bit}</th>"
                )}</tr></thead><tbody>
                {Each(subject.Map, row =>
                    $"<tr><th>{row.Disturbance}</th>{Each(row.Counts, Cell)}</tr>\n"
                )}</tbody></table></div>

                """;
    }

    static string Rules(Subject subject) =>
        subject.Rules.Count == 0
            ? ""
            : "<h2>Rules</h2>\n"
                + Table(
                    "rules",
                    ["Rule", "Standing", "Held", "Broken", "Source", "Statement"],
                    subject.Rules.Select(result =>
                        new[]
                        {
                            $"<span class=\"id\">{Text(result.Rule.Id)}</span>",
                            Badge(subject.StandingOf(result)),
                            Count(result.Tally.Held),
                            Count(result.Tally.Violated),
                            Text(result.Rule.Section),
                            Text(result.Rule.Statement)
                                + (
                                    result.Tally.Standing == Standing.Undecidable
                                        ? $" <em>({Text(subject.WhyUndecidable(result.Rule))})</em>"
                                        : ""
                                ),
                        }
                    )
                );

    static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
