using System.Net;
using static I2cConformance.Reports.HtmlSyntax;

namespace I2cConformance.Reports;

/// <summary>One finding in the HTML report, with a waveform for each of its traces.</summary>
internal static class FindingHtml
{
    public static string Of(ReportedFinding finding, string id)
    {
        var rule = finding.Violation.Rule;
        var status = finding.Status.Name();
        var facts =
            Field("Rule", rule.Statement)
            + Field("Accepted", finding.AcceptedBecause)
            + Field("Worst seen", finding.WorstSeen);
        return $"""
            <article id="{id}" class="{status}">
            <h2>{Badge(status)} {RuleId(rule)} <small>{Escape(rule.Section)}, {Escape(finding.HowOften)}</small></h2>
            <dl>{facts}</dl>
            {Traces(finding)}</article>

            """;
    }

    /// <summary>A fault that did not come back on a fresh target has no trace. Its text says so.</summary>
    static string Traces(ReportedFinding finding) =>
        finding.Traces.Count == 0 ? $"<pre>{WebUtility.HtmlEncode(finding.Text)}</pre>" : Each(finding.Traces, Trace);

    static string Trace(ReportedTrace trace) =>
        $"""
            <h3>{Escape(trace.Violation.Message)}</h3>
            <dl>{CaseAndPlace(trace)}
            {Wire(trace)}</dl>
            {Waveform(trace)}
            {CaseFileAndReplay(trace)}

            """;

    static string CaseAndPlace(ReportedTrace trace) =>
        trace.Description == ""
            ? Field(trace.Label, trace.Where)
            : Field(trace.Label, trace.Description) + Field("Where", trace.Where);

    static string Wire(ReportedTrace trace) =>
        trace.CanDecode ? CodeField("Wire", string.Join('\n', WireText.LastTransactions(trace.Trace))) : "";

    /// <summary>Holds only the data. The page's script finds each figure, and draws into it.</summary>
    static string Waveform(ReportedTrace trace)
    {
        if (trace.Trace.Samples.Length < 2)
            return "";

        // The default JSON encoder escapes '<', so no text in the data can end the script element.
        var data = $"""<script type="application/json">{WaveData.Of(trace).ToJsonString()}</script>""";
        return $"""<figure class="wave">{data}<noscript>The waveform needs JavaScript.</noscript></figure>""";
    }

    static string CaseFileAndReplay(ReportedTrace trace)
    {
        if (trace.CaseFileText is null)
            return "";
        var fields = CodeField("Case file", trace.CaseFileText) + CodeField("Replay", trace.ReplayCommand);
        return $"<details><summary>Case file and replay</summary><dl>{fields}</dl></details>";
    }
}
