using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace I2cConformance.Tests;

/// <summary>The code is laid out as docs/architecture.md says.</summary>
internal static partial class ArchitectureTests
{
    const int MostColumns = 120;

    static readonly string[] ProductFolders = ["src", "generators"];

    static string Page => File.ReadAllText(Scratch.InRepository("docs/architecture.md"));

    public static IEnumerable<Test> All() =>
        [
            Case("each project uses just the projects that the page says", ProjectsUseWhatPageSays),
            Case("the specification uses no package and no I/O", SpecificationIsPure),
            Case("decoding gives no verdict", DecodingOnlyStatesFacts),
            Case("every path on the page exists", PathsExist),
            Case("every type that the page names exists", TypesExist),
            Case("no line of code is too long, comments and strings included", LinesFit),
        ];

    static void ProjectsUseWhatPageSays()
    {
        var documented =
            from Match row in ProjectRow().Matches(Page)
            let uses = CodeSpan().Matches(row.Groups["uses"].Value).Select(use => use.Groups[1].Value)
            select Dependencies(row.Groups["folder"].Value, uses);
        var actual =
            from project in ProductFolders.SelectMany(folder => Files(folder, "*proj"))
            select Dependencies(FolderOf(project), ReferencedFolders(project));
        Same(actual.Order(), documented.Order());
    }

    static void SpecificationIsPure()
    {
        var references = typeof(Rule).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name ?? "");
        Same(references.Where(name => !name.StartsWith("System.", StringComparison.Ordinal)));
        Same(LinesMatching("src/Spec", InputOrOutput()));
    }

    static void DecodingOnlyStatesFacts() => Same(LinesMatching("src/Spec/Decoding", Judgement()));

    static void PathsExist()
    {
        var paths = CodeSpans(Page).Where(span => RepositoryPath().IsMatch(span)).ToList();
        Holds(paths.Count > 0);
        Same(paths.Where(path => !Path.Exists(Scratch.InRepository(path))));
    }

    static void TypesExist()
    {
        var code = ProductFolders.Append("tests").SelectMany(folder => Files(folder, "*.cs")).Select(File.ReadAllText);
        var declared = code.SelectMany(text => TypeDeclaration().Matches(text)).Select(match => match.Groups[1].Value);
        var named = CodeSpans(Page).Where(span => TypeName().IsMatch(span)).ToList();
        Holds(named.Count > 0);
        Same(named.Except(declared));
    }

    // The formatters leave comments and strings as they are, and there is none for the hardware languages.
    static void LinesFit()
    {
        var tooLong =
            from file in Files(".", "*")
            where CodeFile().IsMatch(file)
            from line in File.ReadLines(file).Index()
            where line.Item.Length > MostColumns
            select $"{Relative(file)}:{line.Index + 1}";
        Same(tooLong);
    }

    static string Dependencies(string folder, IEnumerable<string> uses) =>
        $"{folder} uses {string.Join(", ", uses.Order())}";

    static IEnumerable<string> ReferencedFolders(string project) =>
        from reference in XDocument.Load(project).Descendants("ProjectReference")
        let path = Path.Combine(project, "..", (string)reference.Attribute("Include")!)
        select FolderOf(Path.GetFullPath(path));

    static IEnumerable<string> LinesMatching(string folder, Regex pattern) =>
        from file in Files(folder, "*.cs")
        from line in File.ReadLines(file)
        where pattern.IsMatch(line)
        select $"{Relative(file)}: {line.Trim()}";

    /// <summary>The project's own files, without what is built or fetched.</summary>
    static IEnumerable<string> Files(string folder, string pattern) =>
        Directory
            .EnumerateFiles(Scratch.InRepository(folder), pattern, SearchOption.AllDirectories)
            .Where(file => !NotOurs().IsMatch(Relative(file)));

    static IEnumerable<string> CodeSpans(string text) => CodeSpan().Matches(text).Select(span => span.Groups[1].Value);

    static string FolderOf(string file) => Relative(Path.GetDirectoryName(file)!);

    static string Relative(string path) => Path.GetRelativePath(Scratch.Repository, path).Replace('\\', '/');

    [GeneratedRegex(@"^\| `(?<folder>src/\w+|generators)` \|[^|]*\|(?<uses>[^|]*)\|$", RegexOptions.Multiline)]
    private static partial Regex ProjectRow();

    [GeneratedRegex(@"`([^`\n]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"^(src|tests|generators|benchmarks|docs)/[\w./]+$")]
    private static partial Regex RepositoryPath();

    [GeneratedRegex("^I?([A-Z][a-z]+)+$")]
    private static partial Regex TypeName();

    [GeneratedRegex(@"\b(?:class|record struct|record|struct|enum|interface) (\w+)")]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"\b(File|Directory|Console|Environment|DateTime|Stopwatch)\.")]
    private static partial Regex InputOrOutput();

    [GeneratedRegex(@"\b(Verdict|Reason|Rule|Violation)\b")]
    private static partial Regex Judgement();

    [GeneratedRegex(@"\.(cs|fs|c|h|cpp|hpp|js|css|v|vh|sv|vhd|py|sh|asm)$")]
    private static partial Regex CodeFile();

    [GeneratedRegex(@"(^|/)(bin|obj|artifacts|\.git)/|^examples/linux-i2c-algo-bit/linux/")]
    private static partial Regex NotOurs();
}
