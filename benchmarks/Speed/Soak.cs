using System.Diagnostics;

namespace I2cConformance.Benchmarks;

/// <summary>The command's resident memory, minute by minute, over a long search of a target that fails often.</summary>
internal static class Soak
{
    const string Target = "examples/arduino/faulty.toml";

    public static void Print(int minutes)
    {
        // The extra seconds keep the search alive for the last reading.
        var time = $"{minutes * 60 + 5}s";
        using var process = Processes.Start(
            Processes.Command,
            "test",
            Target,
            "--time",
            time,
            "--out",
            Processes.OutputFolder
        );
        var output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        for (var minute = 1; !process.WaitForExit(TimeSpan.FromMinutes(1)); minute++)
        {
            process.Refresh();
            var own = Megabytes(process.WorkingSet64);
            var workers = Megabytes(ChildrenOf(process).Sum(child => child.WorkingSet64));
            Console.WriteLine($"minute {minute}: {own} MB, and {workers} MB in its workers");
        }
        var lastLine = output.Result.TrimEnd().Split('\n')[^1];
        Console.WriteLine(lastLine);
    }

    /// <summary>Linux lists the children of each thread apart.</summary>
    static IEnumerable<Process> ChildrenOf(Process process) =>
        from thread in Directory.GetDirectories($"/proc/{process.Id}/task")
        from id in File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select Process.GetProcessById(int.Parse(id, provider: null));

    static long Megabytes(long bytes) => bytes / (1_024 * 1_024);
}
