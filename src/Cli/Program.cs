using System.CommandLine;
using System.Text;

namespace I2cConformance.Cli;

internal enum ExitCode
{
    NoErrors,
    ErrorsFound,
    CouldNotRun,
    NothingJudged,
}

internal static class Program
{
    static int Main(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, bufferSize: 1 << 14);
        return (int)Run(arguments, Terminal.OfProcess(output));
    }

    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Tests I2C implementations against the bus specification, and shows the smallest trace that breaks a rule."
        )
        {
            TargetCommands.Test(terminal),
            TargetCommands.Replay(terminal),
            TargetCommands.Merge(terminal),
            CaptureCommands.Check(terminal),
            CaptureCommands.Decode(terminal),
            CaptureCommands.Compare(terminal),
            InitCommand.Of(terminal),
            PullUpCommand.Of(terminal),
            ListCommands.Rules(terminal),
            ListCommands.Models(terminal),
        };

        // A file name may begin with an @.
        var parsed = root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
                throw Arguments.Complaint(parsed);
            return (ExitCode)
                parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
        }
        catch (InputException error)
        {
            terminal.Complain(error.Message);
        }
        catch (Exception error)
        {
            terminal.Complain(
                $"this is a bug in i2c-conform, not in what it was given. Please report it with these details.\n{error}"
            );
        }
        return ExitCode.CouldNotRun;
    }
}
