using System.Text.RegularExpressions;

namespace I2cConformance.Benchmarks;

/// <summary>
/// Measures how surely each seeded fault is found and shrunk to one case, from random cases alone or with the sweep.
/// </summary>
internal static class SeededShrinks
{
    /// <summary>How many of the less common counterexamples of a model are shown.</summary>
    const int MostOthersShown = 4;

    /// <summary>Prints a table with a row for each faulty model whose name matches a pattern.</summary>
    public static void Print(int seeds, bool sweep, string only)
    {
        Console.WriteLine("| Model | Found | Same case | Median runs | The case |\n|---|---|---|---|---|");
        foreach (var model in FaultyModels().Where(name => Regex.IsMatch(name, only)))
            PrintRow(model, Counterexamples(model, seeds, sweep));
    }

    /// <summary>The middle value, or 0 if there are none.</summary>
    public static int Median(IEnumerable<int> values)
    {
        var sorted = values.Order().ToList();
        return sorted.ElementAtOrDefault(sorted.Count / 2);
    }

    static void PrintRow(string model, List<Counterexample> found)
    {
        var cases = found
            .CountBy(example => OnOneLine(example.Scenario))
            .OrderByDescending(count => count.Value)
            .ToList();
        var (commonest, timesReached) = cases.FirstOrDefault();
        var medianRuns = Median(found.Select(example => example.ShrinkRuns));
        Console.WriteLine($"| `{model}` | {found.Count} | {timesReached} | {medianRuns} | {commonest} |");
        foreach (var (other, count) in cases.Skip(1).Take(MostOthersShown))
            Console.Error.WriteLine($"    {count}: {other}");
    }

    /// <summary>The counterexample from each seed that finds the fault.</summary>
    static List<Counterexample> Counterexamples(string model, int seeds, bool sweep)
    {
        // Spikes are tried only in the Fast modes.
        var target = TargetLoader.Load($"model:{model}", model == "unfiltered-slave" ? Mode.Fast : null);
        var usualReport = Conformance.Test(target, new() { Cases = 2_500, Jobs = Environment.ProcessorCount });
        var usual = usualReport.Findings.SelectMany(finding => finding.Counterexamples).First();
        return
        [
            .. Enumerable
                .Range(1, seeds)
                .AsParallel()
                .Select(seed => Search(target, new() { Seed = (ulong)seed, Sweep = sweep }, usual))
                .OfType<Counterexample>(),
        ];
    }

    /// <summary>
    /// A fault can show in several ways, and a report puts the simplest first. So a search may end early only if it
    /// already has the case that a whole search usually gives.
    /// </summary>
    static Counterexample? Search(Target target, TestOptions options, Counterexample usual)
    {
        var rule = usual.Violation.Rule;
        var early = FirstOf(Searches.UntilFound(target, options), rule);
        return early?.Scenario == usual.Scenario ? early : FirstOf(Conformance.Test(target, options), rule);
    }

    static Counterexample? FirstOf(Report report, Rule rule) =>
        report
            .Findings.Where(finding => finding.Rule.Id == rule.Id)
            .SelectMany(finding => finding.Counterexamples)
            .FirstOrDefault();

    static IEnumerable<string> FaultyModels() =>
        TargetLoader
            .Models.Select(model => model.Name)
            .Except(Catalogue.Parts.Select(part => part.Name))
            .Where(name => !name.StartsWith("reference", StringComparison.Ordinal) && name != "avr312-fixed-slave");

    /// <summary>A case's file without its heading, and with "; " for line ends.</summary>
    static string OnOneLine(TestCase testCase) =>
        string.Join("; ", testCase.ToString().TrimEnd().Split('\n').Skip(1).Select(line => line.Trim()));
}
