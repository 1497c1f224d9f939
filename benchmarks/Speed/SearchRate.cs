using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace I2cConformance.Benchmarks;

/// <summary>How fast a search goes, each figure beside another from the same run. The two take turns, so that a busy machine slows both.</summary>
internal static class SearchRate
{
    const int Rounds = 3;
    const string Reference = "model:reference-master";

    public static void Print()
    {
        Console.WriteLine("| Work | Figure | Beside | Its figure | Ratio |\n|---|---|---|---|---|");
        Row("C# reference master", () => InProcess(Specification.BuiltInRules), "the rules off", () => InProcess([]), "million clocks/s");
        Row("C master", () => Command("examples/c-master/standard.toml", 30_000, jobs: 1), "the C# master", () => Command(Reference, 100_000, jobs: 1), "million clocks/s");
        Row("Two jobs", () => Command(Reference, 100_000, jobs: 2), "one job", () => Command(Reference, 100_000, jobs: 1), "million clocks/s");
        Row("Start to first counterexample", () => Seconds(() => Processes.Conform(1, "test", "model:short-low-master", "--cases", "1", "--out", "artifacts/benchmarks/out")),
            "`--version`", () => Seconds(() => Processes.Conform(0, "--version")), "s");
    }

    static void Row(string work, Func<double> measure, string beside, Func<double> measureOther, string unit)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (Own: measure(), Other: measureOther())).ToList();
        var (own, other) = (rounds.Average(round => round.Own), rounds.Average(round => round.Other));
        Console.WriteLine(string.Create(CultureInfo.InvariantCulture, $"| {work} | {own:0.00} {unit} | {beside} | {other:0.00} | {own / other:0.00} |"));
    }

    static double InProcess(ValueList<Rule> rules) => Conformance.Test(TargetLoader.Load(Reference), new() { Cases = 100_000, Rules = rules }) is var report ? report.Clocks / report.Elapsed.TotalSeconds / 1e6 : 0;

    static double Command(string target, int cases, int jobs)
    {
        var report = JsonNode.Parse(Processes.Conform(0, "test", target, "--cases", $"{cases}", "--jobs", $"{jobs}", "--json", "-"))!;
        return (double)report["clocks"]! / (double)report["seconds"]! / 1e6;
    }

    static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }
}
