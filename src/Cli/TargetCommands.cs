using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace I2cConformance.Cli;

/// <summary>The commands that run a target.</summary>
internal sealed class TargetCommands(Terminal terminal)
{
    readonly Argument<string> target = Arguments.Target();
    readonly Option<Mode?> mode = Arguments.Mode("The default is the target's own.");
    readonly ReportOptions outputs = new();
    readonly Option<bool> signals = new("--signals")
    {
        Description = "Put an HDL design's own signals in each waveform.",
    };

    public static Command Test(Terminal terminal) => new TargetCommands(terminal).Test();

    public static Command Replay(Terminal terminal) => new TargetCommands(terminal).Replay();

    public static Command Merge(Terminal terminal) => new TargetCommands(terminal).Merge();

    Command Test()
    {
        var seed = Arguments.Seed();
        var cases = Arguments.Count(
            "--cases",
            $"How many cases to run. The default is {TestOptions.DefaultCases:N0}, or fewer for a costly target."
        );
        var time = Arguments.Duration(
            "--time",
            "How long to search for. With --cases too, the first to run out ends the search."
        );
        var jobs = Arguments.Count(
            "--jobs",
            "The most cases to run at once. It does not change what is found. The default is one for each core."
        );
        var shard = Arguments.Shard();
        var command = outputs.AddTo(
            new("test", "Search for every rule that a master or slave breaks, and shrink each to its smallest case.")
            {
                target,
                seed,
                cases,
                time,
                jobs,
                shard,
                mode,
                signals,
            }
        );
        command.SetAction(parsed =>
        {
            var loaded = Load(parsed, []);
            var saved = loaded.SavedCases;
            using var stop = new CancellationTokenSource();

            // Ctrl-C, or a CI job's time limit, asks for the report so far. A second signal ends the process, unless it is the same one come by two routes.
            Stopwatch sinceSignal = new();
            void Stop(PosixSignalContext signal)
            {
                signal.Cancel = sinceSignal.Elapsed < TimeSpan.FromMilliseconds(200);
                sinceSignal.Start();
                stop.Cancel();
            }
            using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
                termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
            var options = new TestOptions
            {
                Cases = parsed.GetValue(cases),
                Time = parsed.GetValue(time),
                Jobs = (int)Math.Min(parsed.GetValue(jobs) ?? Environment.ProcessorCount, TestOptions.MostJobs),
                Shard = parsed.GetValue(shard) is var (index, count) ? new(index, count) : null,
                Cancellation = stop.Token,
            };
            options = options with { Seed = parsed.GetValue(seed) ?? options.Seed };
            return Publish(parsed, loaded, Search(loaded, options), saved);
        });
        return command;
    }

    Report Search(Target loaded, TestOptions options)
    {
        using var display = new ProgressDisplay(terminal);
        return Conformance.Test(
            loaded,
            options with
            {
                Progress = progress =>
                    display.Show(
                        "searching",
                        progress.Share,
                        () =>
                            Words.Count(progress.Cases, "case")
                            + (progress.Shrinking is { } rule ? $", looking into {rule}" : ""),
                        progress.Shrinking
                    ),
            }
        );
    }

    Command Replay()
    {
        var files = new Argument<string[]>("CASE")
        {
            Description = "Saved cases.",
            Arity = ArgumentArity.OneOrMore,
        }.NoOptions();
        var showOutput = new Option<bool>("--target-output")
        {
            Description = "Pass on what the target prints, to standard error.",
        };
        var command = outputs.AddTo(
            new("replay", "Run saved cases on a target.") { target, files, mode, signals, showOutput }
        );
        command.SetAction(parsed =>
        {
            var cases = parsed
                .GetRequiredValue(files)
                .Select(path => new SavedCase(path, CaseFile.Load(path)))
                .ToList();
            var loaded = Load(parsed, parsed.GetRequiredValue(files));
            loaded.Output = parsed.GetValue(showOutput) ? terminal.Error : null;
            return Publish(parsed, loaded, Conformance.Replay(loaded, cases), cases);
        });
        return command;
    }

    Command Merge()
    {
        var files = new Argument<string[]>("REPORT")
        {
            Description = "The JSON report of every shard.",
            Arity = ArgumentArity.OneOrMore,
        }.NoOptions();
        var command = outputs.AddTo(
            new("merge", "Join the reports of the shards of one search into the report of the whole.") { files }
        );
        command.SetAction(parsed =>
        {
            outputs.Check(parsed, parsed.GetRequiredValue(files));
            var report = Merging
                .Join([.. parsed.GetRequiredValue(files).Select(path => (path, ShardFile.Read(path)))])
                .Close();
            return Publish(parsed, report, report.Target, report.Bench.Mode, folder => Evidence.Save(report, folder));
        });
        return command;
    }

    Target Load(ParseResult parsed, string[] cases)
    {
        outputs.Check(parsed, [parsed.GetRequiredValue(target), .. cases]);
        var loaded = TargetLoader.Load(parsed.GetRequiredValue(target), parsed.GetValue(mode));
        return !parsed.GetValue(signals) || loaded is WorkerTarget { Traced: not null }
            ? loaded
            : throw new InputException($"--signals: {loaded.Name} is not an HDL design.");
    }

    int Publish(ParseResult parsed, Target loaded, Report report, IEnumerable<SavedCase> known) =>
        Publish(parsed, report, parsed.GetRequiredValue(target), parsed.GetValue(mode), folder =>
            Evidence.SaveWithSignals(
                report,
                folder,
                known.DistinctBy(saved => saved.Case).ToDictionary(saved => saved.Case, saved => saved.Name),
                parsed.GetValue(signals) ? ((WorkerTarget)loaded).Dump : null
            )
        );

    int Publish(
        ParseResult parsed,
        Report report,
        string name,
        Mode? chosen,
        Func<string, IReadOnlyDictionary<Counterexample, SavedFiles>> save
    ) => (int)outputs.Publish(parsed, terminal, report.Conclusion, save, saved =>
            {
                var options = new TextOptions
                {
                    Width = terminal.Width,
                    Colour = terminal.Colour,
                    Saved = saved,
                    ReplayCommand = path =>
                        Shell.Command([
                            "replay",
                            name,
                            path,
                            .. chosen is null ? [] : new[] { "--mode", chosen.Value.Name() },
                        ]),
                };
                return new(
                    () => TextReport.Render(report, options),
                    () => JsonReport.Render(report, saved),
                    () => Digest.Of(report, options)
                );
            });
}
