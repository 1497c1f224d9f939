using System.Diagnostics;

namespace I2cConformance.Benchmarks;

/// <summary>The command's resident memory, minute by minute, over a long search of a target that fails often.</summary>
internal static class Soak
{
    public static void Print(int minutes)
    {
        using var process = Processes.Start(
            Processes.Command,
            "test",
            "examples/arduino/faulty.toml",
            "--time",
            $"{minutes * 60 + 5}s",
            "--out",
            "artifacts/benchmarks/out"
        );
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        for (var minute = 1; !process.WaitForExit(TimeSpan.FromMinutes(1)); minute++)
        {
            process.Refresh();
            var workers = Directory
                .GetDirectories($"/proc/{process.Id}/task")
                .SelectMany(task =>
                    File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                );
            Console.WriteLine(
                $"minute {minute}: {process.WorkingSet64 >> 20} MB, and {workers.Sum(id => Process.GetProcessById(int.Parse(id, null)).WorkingSet64) >> 20} MB in its workers"
            );
        }
        Console.WriteLine(output.Result[0].TrimEnd().Split('\n')[^1]);
    }
}
