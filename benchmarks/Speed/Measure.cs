using System.Diagnostics;
using System.Text.Json.Nodes;

namespace I2cConformance.Benchmarks;

/// <summary>The measurements that several benchmarks make.</summary>
internal static class Measure
{
    public const double Million = 1e6;

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// Runs a search, and gives the millions a second of one <paramref name="count"/> in its report. Each job has one
    /// core, which its worker must share.
    /// </summary>
    public static double Search(string target, int cases, string count = "clocks", int jobs = 1, int firstCore = 0)
    {
        var cores = $"{firstCore}-{firstCore + jobs - 1}";
        string[] search = [Processes.Command, "test", target, "--cases", $"{cases}", "--jobs", $"{jobs}"];
        var report = JsonNode.Parse(Processes.Run("taskset", ["-c", cores, .. search, "--json", "-"]))!;
        return (double)report[count]! / (double)report["seconds"]! / Million;
    }
}
