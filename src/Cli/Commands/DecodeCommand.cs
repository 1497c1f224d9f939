using System.CommandLine;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>The command <c>decode</c>, which prints the transactions in captures.</summary>
internal sealed class DecodeCommand(Terminal terminal)
{
    // On a screen the transactions show the progress, and a bar would be drawn over them.
    readonly CaptureArguments captures = new(terminal, allowProgressBar: false);

    public Command Define()
    {
        var command = new Command("decode", "Print the transactions in waveforms, one a line.");
        captures.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        var isAnyEmpty = false;
        var refusals = captures.ForEach(parsed, captures.Options(parsed), (capture, isOneOfSeveral) =>
        {
            var transactions = Decode(capture, isOneOfSeveral);
            isAnyEmpty |= transactions == 0;
        });
        if (refusals.Count > 0)
            return ExitCode.CouldNotRun;
        return isAnyEmpty ? ExitCode.NothingJudged : ExitCode.NoErrors;
    }

    /// <summary>Prints the capture's transactions, and gives how many there were.</summary>
    long Decode(OpenedCapture capture, bool isOneOfSeveral)
    {
        if (isOneOfSeveral)
            terminal.WriteNote($"decoding {capture.Name}");
        var (transactions, notes) = capture.Decode(terminal.Output);
        foreach (var note in notes)
            terminal.WriteNote($"{capture.Name}: {note}");
        return transactions;
    }
}
