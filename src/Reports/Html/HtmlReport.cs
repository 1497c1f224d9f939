using System.Security.Cryptography;
using System.Text;
using static I2cConformance.Reports.HtmlSyntax;

namespace I2cConformance.Reports;

/// <summary>One page that needs no other file and no network, to attach to a bug report.</summary>
public static class HtmlReport
{
    /// <summary>Gives the report as the page that the command writes with <c>--html</c>.</summary>
    /// <param name="report">What to render.</param>
    /// <param name="options">For the saved files and the replay command. The width and colour are not used.</param>
    public static string Render(Report report, TextOptions? options = null) =>
        Render(ReportDocument.Of(report, options));

    internal static string Render(ReportDocument document)
    {
        var script = Resource("wave-painter.js") + Resource("wave.js");
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy(script)}">
            <title>{Escape(Title(document))}</title>
            <style>{Resource("page.css")}</style>
            </head>
            <body>
            {Contents(document)}{Sections(document)}
            <footer>i2c-conform {ProductVersion.Current}. Sections are those of NXP's UM10204, revision 6.</footer>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    /// <summary>Tells the browser to load nothing, and to run no script but the page's own.</summary>
    static string SecurityPolicy(string script)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
    }

    static string Title(ReportDocument document)
    {
        var name = document.Sections is [var only] ? only.Name : CaptureCount(document);
        return $"{VerdictText.Word(document.Conclusion).Text}: {name}";
    }

    static string CaptureCount(ReportDocument document) =>
        Words.Count(document.Sections.Count + document.Refusals.Count, "capture");

    /// <summary>A table of the captures. A report on one target or one capture needs none.</summary>
    static string Contents(ReportDocument document)
    {
        if (document is { Sections.Count: 1, Refusals.Count: 0 })
            return "";
        var heading = $"<header><h1>{Badge(document.Conclusion)} {CaptureCount(document)}</h1></header>\n";
        var rows = document.Sections.Select(ContentsRow).Concat(document.Refusals.Select(RefusalRow));
        var stale = document.Sections.Count == 1 ? "" : SectionHtml.Stale(document.Stale);
        return heading + Table(["Verdict", "Capture", "Result"], rows) + stale;
    }

    static string[] ContentsRow(ReportSection section, int index)
    {
        var link = $"""<a href="#{SectionId(index)}">{Escape(section.Name)}</a>""";
        return [Badge(section.Conclusion), link, Escape(section.Summary)];
    }

    static string[] RefusalRow(string refusal) => [Badge("refused"), "", Escape(refusal)];

    /// <summary>Stale acceptances go in the only section. If there are several, they follow the contents.</summary>
    static string Sections(ReportDocument document)
    {
        var stale = document.Sections.Count == 1 ? document.Stale : [];
        var sections = document.Sections.Select((section, index) => SectionHtml.Of(section, SectionId(index), stale));
        return string.Concat(sections);
    }

    static string SectionId(int index) => $"s{index}";

    static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
