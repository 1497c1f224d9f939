using System.Diagnostics;

namespace I2cConformance.Benchmarks;

internal static class Processes
{
    const string Published = "artifacts/benchmarks/tool";

    /// <summary>Builds the command as users do.</summary>
    public static void Publish() => Run(0, "dotnet", "publish", "src/Cli", "-o", Published, "--disable-build-servers");

    /// <summary>Runs the command, and fails unless it ends as expected.</summary>
    public static void Conform(int expectedCode, params string[] arguments) => Run(expectedCode, Path.GetFullPath(Path.Combine(Published, "i2c-conform")), arguments);

    public static void Run(int expectedCode, string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        if (process.ExitCode != expectedCode)
            throw new InvalidOperationException($"{program} exited with {process.ExitCode}. {errors.Result}");
    }
}
