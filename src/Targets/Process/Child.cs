using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace I2cConformance.Targets;

internal enum ChildLevel
{
    Messages,
    Bytes,
    Edges,
}

/// <summary>The <c>[process]</c> table of a target file.</summary>
internal sealed record ChildCommand(string Program, ValueList<string> Arguments, string Folder, ChildLevel Level);

/// <summary>A target's own process, as lines in and lines out.</summary>
internal sealed class Child : IDisposable
{
    const int LongestLine = 1 << 18;

    readonly Process process;
    readonly Thread errorReader;
    readonly LastWords lastWords = new();
    readonly StringBuilder line = new();
    volatile string? killedFor;

    /// <param name="command">What to run.</param>
    /// <param name="output">Is given what it writes to standard error.</param>
    /// <exception cref="InputException">It cannot be started.</exception>
    public Child(ChildCommand command, TextWriter? output)
    {
        try
        {
            process = Process.Start(
                new ProcessStartInfo(command.Program, command.Arguments)
                {
                    WorkingDirectory = command.Folder,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    StandardInputEncoding = Worker.Encoding,
                }
            )!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"'{Words.Excerpt(command.Program, 200)}' cannot be started: {new Win32Exception(error.NativeErrorCode).Message}. The command is a list, with each word an item of its own."
            );
        }
        errorReader = WorkerProcess.Drain(process.StandardError, text =>
        {
            output?.Write(text.AsSpan());
            lastWords.Add(text);
        });
    }

    /// <exception cref="TargetEndedException">It has gone.</exception>
    public void Say(string words)
    {
        try
        {
            process.StandardInput.Write(words + "\n");
        }
        catch (IOException)
        {
            throw Gone();
        }
    }

    /// <inheritdoc cref="Say"/>
    public string Hear()
    {
        line.Clear();
        for (int letter; (letter = process.StandardOutput.Read()) != '\n'; line.Append((char)letter))
            if (letter < 0)
                throw Gone();
            else if (line.Length == LongestLine)
                throw new InputException($"the process wrote a line of over {Words.Count(LongestLine, "character")}.");
        return line.ToString();
    }

    /// <param name="how">Completes "The master did not return: it ...".</param>
    public void Kill(string how)
    {
        killedFor = how;
        process.Kill(entireProcessTree: true);
    }

    public void Dispose()
    {
        Kill("was stopped");
        errorReader.Join(TimeSpan.FromSeconds(1));
        process.Dispose();
    }

    TargetEndedException Gone()
    {
        if (killedFor is { } how)
            return new(new Ending.Hung(how));
        if (!process.WaitForExit(TimeSpan.FromSeconds(1)))
            return new(new Ending.Crashed("closed pipe", "closed its standard input or output"));
        errorReader.Join(TimeSpan.FromSeconds(1));
        return new(
            lastWords.Explain(
                new($"exit code {process.ExitCode}", $"ended its process with exit code {process.ExitCode}")
            )
        );
    }
}
