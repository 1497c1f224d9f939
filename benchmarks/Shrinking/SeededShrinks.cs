namespace I2cConformance.Benchmarks;

/// <summary>How surely each seeded fault is found and shrunk to one case, from random cases alone or with the sweep.</summary>
internal static class SeededShrinks
{
    /// <summary>A fault can show in several ways, and the report has the simplest of them.</summary>
    const int LeastCases = 1_000;

    public static void Print(int seeds, bool sweep, string only)
    {
        Console.WriteLine("| Model | Found | Same case | Median runs | The case |\n|---|---|---|---|---|");
        foreach (var name in Faulty().Where(name => System.Text.RegularExpressions.Regex.IsMatch(name, only)))
        {
            var target = TargetLoader.Load($"model:{name}", name == "unfiltered-slave" ? Mode.Fast : null);
            var rule = Conformance.Test(target, new() { Cases = 2_500, Jobs = Environment.ProcessorCount }).Findings[0].Rule.Id;
            var found = Enumerable.Range(1, seeds).AsParallel().Select(seed => Searches.UntilFound(target, new() { Seed = (ulong)seed, Sweep = sweep }, LeastCases))
                .SelectMany(report => report.Findings.Where(finding => finding.Rule.Id == rule).SelectMany(finding => finding.Counterexamples).Take(1)).ToList();
            var cases = found.CountBy(example => Brief(example.Scenario)).OrderByDescending(count => count.Value).ToList();
            Console.WriteLine($"| `{name}` | {found.Count} | {cases.FirstOrDefault().Value} | {Median(found.Select(example => example.ShrinkRuns))} | {cases.FirstOrDefault().Key} |");
            foreach (var (other, count) in cases.Skip(1).Take(4))
                Console.Error.WriteLine($"    {count}: {other}");
        }
    }

    public static int Median(IEnumerable<int> values) => values.Order().ToList() is var sorted ? sorted.ElementAtOrDefault(sorted.Count / 2) : 0;

    static IEnumerable<string> Faulty() => TargetLoader.Models.Select(model => model.Name)
        .Except(Catalogue.Parts.Select(part => part.Name)).Where(name => !name.StartsWith("reference", StringComparison.Ordinal) && name != "avr312-fixed-slave");

    static string Brief(TestCase scenario) => string.Join("; ", scenario.ToString().TrimEnd().Split('\n').Skip(1).Select(line => line.Trim()));
}
