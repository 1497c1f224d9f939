using System.Diagnostics;

namespace I2cConformance.Benchmarks;

/// <summary>Builds and runs the command, and runs the programs that it is measured beside.</summary>
internal static class Processes
{
    /// <summary>Where the command writes its reports.</summary>
    public const string OutputFolder = "artifacts/benchmarks/out";

    const string Published = "artifacts/benchmarks/tool";

    /// <summary>A decoder may print gigabytes, so only this much of any output is kept.</summary>
    const int KeptCharacters = 65_536;

    public static string Command => Path.GetFullPath(Path.Combine(Published, "i2c-conform"));

    /// <summary>Builds the command as users do.</summary>
    public static void Publish() => Run("dotnet", "publish", "src/Cli", "-o", Published, "--disable-build-servers");

    /// <summary>Runs the command, and fails unless it ends as expected.</summary>
    public static void Conform(int expectedCode, params string[] arguments) =>
        RunExpecting(expectedCode, Command, arguments);

    /// <summary>Runs a program that must succeed, and gives the start of what it prints.</summary>
    public static string Run(string program, params string[] arguments) =>
        RunExpecting(expectedCode: 0, program, arguments);

    /// <summary>Starts a program. The caller must read its output.</summary>
    public static Process Start(string program, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;

    static string RunExpecting(int expectedCode, string program, string[] arguments)
    {
        using var process = Start(program, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        var kept = new char[KeptCharacters];
        var length = process.StandardOutput.ReadBlock(kept);
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        if (process.ExitCode != expectedCode)
            throw new InvalidOperationException($"{program} exited with {process.ExitCode}. {errors.Result}");
        return new string(kept, 0, length);
    }
}
