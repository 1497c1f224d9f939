using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>merge</c>, which joins the JSON reports of a search's shards.</summary>
internal sealed class MergeCommand(Terminal terminal)
{
    const string Description = "Join the reports of the shards of one search into the report of the whole.";

    readonly Argument<string[]> files = CommonOptions.Files("REPORT", "The JSON report of every shard.");
    readonly ReportOptions reports = new();

    public Command Define()
    {
        var command = new Command("merge", Description) { files };
        reports.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(files);
        reports.Validate(parsed, paths);
        var shards = paths.Select(path => (path, ShardFile.Read(path)));
        var report = ShardMerger.Join([.. shards]).ToReport();

        // The shards do not say whether their mode was the target's own, so a replay always names it.
        var replay = new ReplayHint(report.Target, report.Bench.Mode);
        return reports.SaveAndWrite(
            parsed,
            terminal,
            save: folder => Evidence.Save(report, folder),
            render: saved => RenderableReport.Of(report, saved, replay, terminal)
        );
    }
}
