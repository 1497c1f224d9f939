using System.Text.RegularExpressions;

namespace I2cConformance.Tests;

internal static partial class DocsTests
{
    public static IEnumerable<Test> All() =>
        [
            Case("docs/rules.md is what 'rules --markdown' writes", () =>
                Equal(
                    File.ReadAllText(Scratch.InRepository("docs/rules.md")),
                    Scratch.Command("rules", "--markdown").Output
                )
            ),
            Case("it has every rule, and a rule or a reason for every section", () =>
            {
                var page = Scratch.Command("rules", "--markdown").Output;
                Contains(
                    page,
                    [.. Specification.BuiltInRules.Select(rule => $"| `{rule.Id}` | {rule.Severity.Name()} |")]
                );
                var sections = page.Split('\n')
                    .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
                    .Where(cells => cells is [_, [>= '3' and <= '6', '.', ..], ..])
                    .ToList();
                Same(
                    sections.Select(cells => cells[1]),
                    [
                        .. Enumerable.Range(1, 17).Select(n => $"3.1.{n}"),
                        "5.1",
                        "5.2",
                        "5.3",
                        .. Enumerable.Range(1, 8).Select(n => $"5.3.{n}"),
                        "5.4",
                        "6.1",
                        "6.2",
                        "6.3",
                    ]
                );
                Same(sections.Where(cells => cells[3] + cells[4] == "").Select(cells => cells[1]));
            }),
            Case("every link in the manual leads somewhere", () =>
                Same(
                    from page in Directory
                        .GetFiles(Scratch.InRepository("docs"), "*.md")
                        .Append(Scratch.InRepository("README.md"))
                    from link in Link().Matches(File.ReadAllText(page))
                    let path = link.Groups[1].Length == 0
                        ? page
                        : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
                    where
                        !Path.Exists(path)
                        || link.Groups[2].Success
                            && !File.ReadLines(path)
                                .Where(line => line.StartsWith('#'))
                                .Select(Anchor)
                                .Contains(link.Groups[2].Value)
                    select $"{page}: {link}"
                )
            ),
        ];

    static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
        );

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]*))?\)")]
    private static partial Regex Link();
}
