namespace I2cConformance.Benchmarks;

/// <summary>How surely each seeded fault is found and shrunk to one case, from random cases alone or with the sweep.</summary>
internal static class SeededShrinks
{
    /// <summary>A fault can show in several ways, and the report has the simplest first. So a search ends early only with the case that a whole one gives.</summary>
    public static void Print(int seeds, bool sweep, string only)
    {
        Console.WriteLine("| Model | Found | Same case | Median runs | The case |\n|---|---|---|---|---|");
        foreach (var name in Faulty().Where(name => System.Text.RegularExpressions.Regex.IsMatch(name, only)))
        {
            var target = TargetLoader.Load($"model:{name}", name == "unfiltered-slave" ? Mode.Fast : null);
            var usual = FirstOf(
                Conformance.Test(target, new() { Cases = 2_500, Jobs = Environment.ProcessorCount }),
                rule: null
            )!;
            var found = Enumerable
                .Range(1, seeds)
                .AsParallel()
                .Select(seed => new TestOptions { Seed = (ulong)seed, Sweep = sweep })
                .Select(options =>
                    FirstOf(Searches.UntilFound(target, options), usual.Violation.Rule) is { } early
                    && early.Scenario == usual.Scenario
                        ? early
                        : FirstOf(Conformance.Test(target, options), usual.Violation.Rule)
                )
                .OfType<Counterexample>()
                .ToList();
            var cases = found
                .CountBy(example => Brief(example.Scenario))
                .OrderByDescending(count => count.Value)
                .ToList();
            Console.WriteLine(
                $"| `{name}` | {found.Count} | {cases.FirstOrDefault().Value} | {Median(found.Select(example => example.ShrinkRuns))} | {cases.FirstOrDefault().Key} |"
            );
            foreach (var (other, count) in cases.Skip(1).Take(4))
                Console.Error.WriteLine($"    {count}: {other}");
        }
    }

    public static int Median(IEnumerable<int> values) =>
        values.Order().ToList() is var sorted ? sorted.ElementAtOrDefault(sorted.Count / 2) : 0;

    static Counterexample? FirstOf(Report report, Rule? rule) =>
        report
            .Findings.Where(finding => rule is null || finding.Rule.Id == rule.Id)
            .SelectMany(finding => finding.Counterexamples)
            .FirstOrDefault();

    static IEnumerable<string> Faulty() =>
        TargetLoader
            .Models.Select(model => model.Name)
            .Except(Catalogue.Parts.Select(part => part.Name))
            .Where(name => !name.StartsWith("reference", StringComparison.Ordinal) && name != "avr312-fixed-slave");

    static string Brief(TestCase scenario) =>
        string.Join("; ", scenario.ToString().TrimEnd().Split('\n').Skip(1).Select(line => line.Trim()));
}
