using System.Text.RegularExpressions;

namespace I2cConformance.Tests;

/// <summary>The manual is complete, and in step with the code.</summary>
internal static partial class DocsTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("docs/rules.md is what 'rules --markdown' writes", RulesPageIsCurrent),
            Case("it has every rule, and a rule or a reason for every section", RulesPageIsComplete),
            Case("every link in the manual leads somewhere", NoLinkIsBroken),
        ];

    static string RulesPage() => Scratch.Command("rules", "--markdown").Output;

    static void RulesPageIsCurrent() => Equal(File.ReadAllText(Scratch.InRepository("docs/rules.md")), RulesPage());

    static void RulesPageIsComplete()
    {
        var page = RulesPage();
        foreach (var rule in Specification.BuiltInRules)
            Contains(page, $"| `{rule.Id}` | {rule.Severity.Name()} |");

        var sections = SectionRows(page).ToList();
        string[] protocol = [.. Subsections("3.1", 17)];
        string[] modes = [.. Subsections("5", 3), .. Subsections("5.3", 8), "5.4"];
        Same(sections.Select(section => section.Number), [.. protocol, .. modes, .. Subsections("6", 3)]);
        Same(sections.Where(section => section is { Rules: "", Remark: "" }));
    }

    static IEnumerable<string> Subsections(string section, int count) =>
        Enumerable.Range(1, count).Select(number => $"{section}.{number}");

    static IEnumerable<SectionRow> SectionRows(string page)
    {
        foreach (var line in page.Split('\n'))
        {
            var cells = line.Split('|', StringSplitOptions.TrimEntries);
            if (cells is [_, var number, ..] && SectionNumber().IsMatch(number))
                yield return new(number, Rules: cells[3], Remark: cells[4]);
        }
    }

    static void NoLinkIsBroken()
    {
        var manual = Directory.GetFiles(Scratch.InRepository("docs"), "*.md");
        var broken =
            from page in manual.Append(Scratch.InRepository("README.md"))
            from link in LocalLink().Matches(File.ReadAllText(page))
            where !LeadsSomewhere(link, page)
            select $"{page}: {link}";
        Same(broken);
    }

    static bool LeadsSomewhere(Match link, string page)
    {
        var file = link.Groups["file"].Value;
        var anchor = link.Groups["anchor"];
        var path = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        if (!Path.Exists(path))
            return false;
        return !anchor.Success || AnchorsIn(path).Contains(anchor.Value);
    }

    static IEnumerable<string> AnchorsIn(string path) =>
        File.ReadLines(path).Where(line => line.StartsWith('#')).Select(AnchorOf);

    /// <summary>The name that GitHub gives to a heading.</summary>
    static string AnchorOf(string heading)
    {
        var hyphenated = heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-');
        return string.Concat(hyphenated.Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));
    }

    [GeneratedRegex(@"\]\((?<file>[^):#]*)(?:#(?<anchor>[^)]*))?\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"^[3-6]\.")]
    private static partial Regex SectionNumber();

    /// <summary>A row of the table that maps the standard to the rules.</summary>
    sealed record SectionRow(string Number, string Rules, string Remark);
}
