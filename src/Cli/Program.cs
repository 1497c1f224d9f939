using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text;

namespace I2cConformance.Cli;

/// <summary>The command <c>i2c-conform</c>: arguments in, exit code out.</summary>
internal static class Program
{
    const int OutputBufferSize = 16 * 1024;

    static int Main(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, OutputBufferSize);
        return (int)Run(arguments, Terminal.OfProcess(output));
    }

    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        // A file name may begin with an @, so that must not mean "read more arguments from this file".
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = AllCommands(terminal).Parse(arguments is [] ? ["--help"] : arguments, configuration);
        try
        {
            return Invoke(parsed, terminal);
        }
        catch (InputException error)
        {
            terminal.WriteError(error.Message);
        }
        catch (Exception error)
        {
            terminal.WriteError(
                $"this is a bug in i2c-conform, not in what it was given. Please report it with these details.\n{error}"
            );
        }
        return ExitCode.CouldNotRun;
    }

    static RootCommand AllCommands(Terminal terminal) =>
        new("Tests I2C implementations against the bus specification, and shows the smallest trace that breaks a rule.")
        {
            new TestCommand(terminal).Define(),
            new ReplayCommand(terminal).Define(),
            new MergeCommand(terminal).Define(),
            new CheckCommand(terminal).Define(),
            new DecodeCommand(terminal).Define(),
            new CompareCommand(terminal).Define(),
            new InitCommand(terminal).Define(),
            new PullUpCommand(terminal).Define(),
            new RulesCommand(terminal).Define(),
            new ModelsCommand(terminal).Define(),
        };

    static ExitCode Invoke(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is ParseErrorAction)
            throw new InputException(UsageError.Describe(parsed));
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        return (ExitCode)parsed.Invoke(configuration);
    }
}
