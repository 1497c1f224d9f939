using System.CommandLine;
using System.Runtime.InteropServices;

namespace I2cConformance.Cli;

/// <summary>The commands that run a target.</summary>
internal sealed class TargetCommands(Terminal terminal)
{
    readonly Argument<string> target = Arguments.Target();
    readonly Option<Mode?> mode = Arguments.Mode("The default is the target's own.");
    readonly ReportOptions outputs = new();
    readonly Option<bool> signals = new("--signals") { Description = "Put an HDL design's own signals in each waveform." };

    public static Command Test(Terminal terminal) => new TargetCommands(terminal).Test();

    public static Command Replay(Terminal terminal) => new TargetCommands(terminal).Replay();

    Command Test()
    {
        var seed = Arguments.Seed();
        var cases = Arguments.Count("--cases", $"How many cases to run. The default is {TestOptions.DefaultCases:N0}, or fewer for a costly target.");
        var time = Arguments.Duration("--time", "How long to search for. With --cases too, the first to run out ends the search.");
        var jobs = Arguments.Count("--jobs", "The most cases to run at once. This release runs one at a time.");
        var command = new Command("test", "Search for every rule that a master or slave breaks, and shrink each to its smallest case.") { target, seed, cases, time, jobs, mode, outputs.Folder, outputs.Json, signals };
        command.SetAction(parsed =>
        {
            var loaded = Load(parsed);
            using var stop = new CancellationTokenSource();

            // The first Ctrl-C asks for the report so far. The second ends the process.
            using var interrupts = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                signal.Cancel = !stop.IsCancellationRequested;
                stop.Cancel();
            });
            var options = new TestOptions { Cases = parsed.GetValue(cases), Time = parsed.GetValue(time), Cancellation = stop.Token };
            options = options with { Seed = parsed.GetValue(seed) ?? options.Seed };
            return Publish(parsed, loaded, Search(loaded, options), knownCases: null);
        });
        return command;
    }

    Report Search(Target loaded, TestOptions options)
    {
        using var display = new ProgressDisplay(terminal);
        return Conformance.Test(loaded, options with
        {
            Progress = progress => display.Show("searching", progress.Share, () => Words.Count(progress.Cases, "case") + (progress.Shrinking is { } rule ? $", looking into {rule}" : ""), progress.Shrinking),
        });
    }

    Command Replay()
    {
        var files = new Argument<string[]>("CASE") { Description = "Saved cases.", Arity = ArgumentArity.OneOrMore }.NoOptions();
        var showOutput = new Option<bool>("--target-output") { Description = "Pass on what the target prints, to standard error." };
        var command = new Command("replay", "Run saved cases on a target.") { target, files, mode, outputs.Folder, outputs.Json, signals, showOutput };
        command.SetAction(parsed =>
        {
            var cases = parsed.GetRequiredValue(files).Select(path => (Path: path, Scenario: CaseFile.Load(path))).ToList();
            var loaded = Load(parsed);
            loaded.Output = parsed.GetValue(showOutput) ? terminal.Error : null;
            return Publish(parsed, loaded, Conformance.Replay(loaded, cases), cases.DistinctBy(entry => entry.Scenario).ToDictionary(entry => entry.Scenario, entry => entry.Path));
        });
        return command;
    }

    Target Load(ParseResult parsed)
    {
        outputs.Check(parsed);
        var loaded = TargetLoader.Load(parsed.GetRequiredValue(target), parsed.GetValue(mode));
        return !parsed.GetValue(signals) || loaded is WorkerTarget { Traced: not null } ? loaded : throw new InputException($"--signals: {loaded.Name} is not an HDL design.");
    }

    int Publish(ParseResult parsed, Target loaded, Report report, Dictionary<TestCase, string>? knownCases)
    {
        string[] modeWords = parsed.GetValue(mode) is { } chosen ? ["--mode", chosen.Name()] : [];
        return (int)outputs.Publish(parsed, terminal, report.Conclusion,
            folder => Evidence.SaveWithSignals(report, folder, knownCases, parsed.GetValue(signals) ? ((WorkerTarget)loaded).Dump : null),
            saved => TextReport.Render(report, new()
            {
                Width = terminal.Width,
                Colour = terminal.Colour,
                Saved = saved,
                ReplayCommand = path => Shell.Command(["replay", parsed.GetRequiredValue(target), path, .. modeWords]),
            }),
            saved => JsonReport.Render(report, saved));
    }
}
