using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace I2cConformance.Targets;

/// <summary>A target's own process, which takes lines on standard input and gives lines on standard output.</summary>
internal sealed class LineProcess : IDisposable
{
    const int LongestLine = 256 * 1024;

    /// <summary>
    /// How long a process that has closed a pipe is given to exit, so that its exit code can be told.
    /// </summary>
    static readonly TimeSpan ExitWait = TimeSpan.FromSeconds(1);

    readonly Process process;
    readonly OutputPump errorPump;
    readonly StandardErrorTail errorTail = new();
    readonly StringBuilder line = new();
    volatile string? whyKilled;

    /// <param name="command">What to run.</param>
    /// <param name="output">Is given what the process writes to standard error.</param>
    /// <exception cref="InputException">It cannot be started.</exception>
    public LineProcess(ProcessCommand command, TextWriter? output)
    {
        process = Start(command);
        errorPump = OutputPump.Start(process.StandardError, output, errorTail);
    }

    /// <exception cref="TargetEndedException">The process has gone.</exception>
    public void WriteLine(string text)
    {
        try
        {
            process.StandardInput.Write(text + "\n");
        }
        catch (IOException)
        {
            throw new TargetEndedException(AwaitEnding());
        }
    }

    /// <summary>Reads a character at a time, so that a line with no end cannot fill the memory.</summary>
    /// <exception cref="TargetEndedException">The process has gone.</exception>
    public string ReadLine()
    {
        line.Clear();
        while (true)
        {
            var letter = process.StandardOutput.Read();
            if (letter == '\n')
                return line.ToString();
            if (letter < 0)
                throw new TargetEndedException(AwaitEnding());
            if (line.Length == LongestLine)
                throw new InputException($"the process wrote a line of over {Words.Count(LongestLine, "character")}.");
            line.Append((char)letter);
        }
    }

    /// <param name="why">Words that complete "The master did not return: it ...".</param>
    public void Kill(string why)
    {
        whyKilled = why;
        process.Kill(entireProcessTree: true);
    }

    public void Dispose()
    {
        Kill("was stopped");
        errorPump.WaitForEnd();
        process.Dispose();
    }

    static Process Start(ProcessCommand command)
    {
        var start = new ProcessStartInfo(command.Program, command.Arguments)
        {
            WorkingDirectory = command.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            // The exception's own message repeats the command, so only the system's words for the error are taken.
            var cause = new Win32Exception(error.NativeErrorCode).Message;
            throw new InputException(
                $"'{Words.Excerpt(command.Program, 200)}' cannot be started: {cause}. "
                    + "The command is a list, with each word an item of its own."
            );
        }
    }

    /// <summary>Finds out why a pipe broke.</summary>
    Ending AwaitEnding()
    {
        if (whyKilled is { } why)
            return new Ending.Hung(why);
        var hasExited = process.WaitForExit(ExitWait);
        if (!hasExited)
            return new Ending.Crashed("closed pipe", "closed its standard input or output");

        errorPump.WaitForEnd();
        var code = process.ExitCode;
        return errorTail.QuotedIn(new($"exit code {code}", $"ended its process with exit code {code}"));
    }
}
