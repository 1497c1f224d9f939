using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>The command <c>test</c>, which searches for the rules that a target breaks.</summary>
internal sealed class TestCommand(Terminal terminal)
{
    const string Description =
        "Search for every rule that a master or slave breaks, and shrink each to its smallest case.";

    readonly TargetArguments target = new(terminal);

    readonly Option<ulong?> seed = CommonOptions.Parsed(
        "--seed",
        "N",
        "Fixes the random cases. The default is 1.",
        ValueSyntaxes.Seed
    );

    readonly Option<long?> cases = CommonOptions.Parsed(
        "--cases",
        "N",
        $"How many cases to run. The default is {TestOptions.DefaultCases:N0}, or fewer for a costly target.",
        ValueSyntaxes.Count
    );

    readonly Option<TimeSpan?> time = CommonOptions.Parsed(
        "--time",
        "60s",
        "How long to search for. With --cases too, the first to run out ends the search.",
        ValueSyntaxes.Duration
    );

    readonly Option<long?> jobs = CommonOptions.Parsed(
        "--jobs",
        "N",
        "The most cases to run at once. It does not change what is found. The default is one for each core.",
        ValueSyntaxes.Count
    );

    readonly Option<ShardNumber?> shard = CommonOptions.Parsed(
        "--shard",
        "I/N",
        "Run only the Ith of N equal shares of the cases. 'merge' joins their JSON reports.",
        ValueSyntaxes.Shard
    );

    public Command Define()
    {
        var command = new Command("test", Description)
        {
            target.Name,
            seed,
            cases,
            time,
            jobs,
            shard,
            target.Mode,
            target.Signals,
        };
        target.Reports.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        var loaded = target.Load(parsed, caseFiles: []);
        var savedCases = loaded.SavedCases;
        using var signals = new StopSignals();
        var report = Search(loaded, SearchOptions(parsed, signals.Token));
        return target.WriteReport(parsed, loaded, report, savedCases);
    }

    TestOptions SearchOptions(ParseResult parsed, CancellationToken cancellation)
    {
        var defaults = new TestOptions();
        var wantedJobs = parsed.GetValue(jobs) ?? Environment.ProcessorCount;
        return defaults with
        {
            Seed = parsed.GetValue(seed) ?? defaults.Seed,
            Cases = parsed.GetValue(cases),
            Time = parsed.GetValue(time),
            Jobs = (int)Math.Min(wantedJobs, TestOptions.MostJobs),
            Shard = parsed.GetValue(shard) is { } number ? new Shard(number.Index, number.Count) : null,
            Cancellation = cancellation,
        };
    }

    Report Search(Target loaded, TestOptions options)
    {
        using var display = new ProgressDisplay(terminal);
        return Conformance.Test(loaded, options with { Progress = progress => Show(display, progress) });
    }

    static void Show(ProgressDisplay display, SearchProgress progress) =>
        display.Show("searching", progress.Share, detail: () => Describe(progress), news: progress.Shrinking);

    static string Describe(SearchProgress progress)
    {
        var casesRun = Words.Count(progress.Cases, "case");
        return progress.Shrinking is { } rule ? $"{casesRun}, looking into {rule}" : casesRun;
    }
}
