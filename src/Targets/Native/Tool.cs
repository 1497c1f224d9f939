using System.ComponentModel;
using System.Diagnostics;

namespace I2cConformance.Targets;

/// <summary>What a program printed, and whether it worked.</summary>
internal sealed record ToolResult(bool Succeeded, string Output, string Errors)
{
    public string[] ErrorLines => Errors.TrimEnd().Split('\n');
}

/// <summary>Runs other programs. Arguments go as they are, never through a shell.</summary>
internal static class Tool
{
    /// <summary>How much of a tool's complaint is passed on.</summary>
    public const int MostErrorLines = 40;

    /// <summary>The first lines of a complaint, as one text.</summary>
    public static string Excerpt(IEnumerable<string> lines) => string.Join('\n', lines.Take(MostErrorLines));

    /// <summary>Null if there is no such program.</summary>
    public static ToolResult? TryRun(string program, IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Messages are searched for English words.
            Environment = { ["LC_ALL"] = "C" },
        };
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();

            // Both pipes are read at once, since a program stops when either is full.
            var errors = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode == 0, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
