using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace I2cConformance.Benchmarks;

/// <summary>Figures beside others from the same run. The two of a row take turns, so that a busy machine slows both.</summary>
internal static class Table
{
    public const string Heading = "| Work | Figure | Beside | Its figure | Ratio |\n|---|---|---|---|---|";

    public static void Row(
        string work,
        Func<double> measure,
        string beside,
        Func<double> measureOther,
        string unit,
        int turns = 3
    )
    {
        var rounds = Enumerable.Range(0, turns).Select(_ => (Own: measure(), Other: measureOther())).ToList();
        var (own, other) = (rounds.Average(round => round.Own), rounds.Average(round => round.Other));
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"| {work} | {own:G3} {unit} | {beside} | {other:G3} | {own / other:G3} |"
            )
        );
    }

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>Millions a second of a count in a search's report. One job has one core, for its worker too.</summary>
    public static double Searched(string target, int cases, string count = "clocks", int jobs = 1, int firstCore = 0)
    {
        var report = JsonNode.Parse(
            Processes.Run(
                0,
                "taskset",
                [
                    "-c",
                    $"{firstCore}-{firstCore + jobs - 1}",
                    Processes.Command,
                    "test",
                    target,
                    "--cases",
                    $"{cases}",
                    "--jobs",
                    $"{jobs}",
                    "--json",
                    "-",
                ]
            )
        )!;
        return (double)report[count]! / (double)report["seconds"]! / 1e6;
    }
}
