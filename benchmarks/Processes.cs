using System.Diagnostics;

namespace I2cConformance.Benchmarks;

internal static class Processes
{
    const string Published = "artifacts/benchmarks/tool";

    public static string Command => Path.GetFullPath(Path.Combine(Published, "i2c-conform"));

    /// <summary>Builds the command as users do.</summary>
    public static void Publish() => Run(0, "dotnet", "publish", "src/Cli", "-o", Published, "--disable-build-servers");

    /// <summary>Runs the command, and fails unless it ends as expected.</summary>
    public static string Conform(int expectedCode, params string[] arguments) => Run(expectedCode, Command, arguments);

    public static Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;

    /// <summary>Gives the start of what it prints.</summary>
    public static string Run(int expectedCode, string program, params string[] arguments)
    {
        using var process = Start(program, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        var start = new char[1 << 16];
        var length = process.StandardOutput.ReadBlock(start);
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == expectedCode
            ? new(start, 0, length)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}. {errors.Result}");
    }
}
