using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>replay</c>, which runs case files on a target.</summary>
internal sealed class ReplayCommand(Terminal terminal)
{
    readonly TargetArguments target = new(terminal);
    readonly Argument<string[]> files = CommonOptions.Files("CASE", "Saved cases.");

    readonly Option<bool> showOutput = CommonOptions.Flag(
        "--target-output",
        "Pass on what the target prints, to standard error."
    );

    public Command Define()
    {
        var command = new Command("replay", "Run saved cases on a target.")
        {
            target.Name,
            files,
            target.Mode,
            target.Signals,
            showOutput,
        };
        target.Reports.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(files);
        var cases = paths.Select(path => new SavedCase(path, CaseFile.Load(path))).ToList();
        var loaded = target.Load(parsed, paths);
        loaded.Output = parsed.GetValue(showOutput) ? terminal.Error : null;
        var report = Conformance.Replay(loaded, cases);
        return target.WriteReport(parsed, loaded, report, cases);
    }
}
