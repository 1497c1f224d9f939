using System.CommandLine;
using System.Diagnostics;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>The commands that read waveform files. A file that is refused does not stop the others.</summary>
internal sealed class CaptureCommands(Terminal terminal)
{
    const string HowToName =
        "A signal's name, or a formula such as '!sda_oe' or 'sda_o|sda_t'. The default is found by name or by the traffic.";

    readonly Argument<string[]> files = new Argument<string[]>("CAPTURE")
    {
        Description = "VCD, FST, sigrok .sr, CSV or Saleae binary files. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    }.NoOptions();

    readonly Option<string?> scl = new("--scl")
    {
        Description = HowToName.Replace("sda", "scl", StringComparison.Ordinal),
        HelpName = "NAME",
    };
    readonly Option<string?> sda = new("--sda") { Description = HowToName, HelpName = "NAME" };
    readonly Option<Mode?> mode = Arguments.Mode("The default is inferred from the clock.");

    readonly Option<double?> rate = Arguments.Valued(
        "--sample-rate",
        "4MHz",
        "In place of the file's own.",
        word => Quantities.Hertz(word) is { } hertz && Timebase.IsPlausible(hertz) ? hertz : (double?)null,
        word => $"'{Words.Excerpt(word)}' is not a rate from 1 kHz to 1000 GHz. Write one like 500kHz or 24MHz."
    );

    readonly Option<double?> supply = Arguments.Supply("For analog data. The default is each line's own high level.");
    readonly Option<bool> smbus = new("--smbus") { Description = "Apply SMBus's time limits too." };
    readonly Option<bool> pec = new("--pec")
    {
        Description = "Every transaction with data ends with SMBus's packet error code.",
    };

    CaptureOptions terms = new();

    public static Command Check(Terminal terminal) => new CaptureCommands(terminal).Check();

    public static Command Decode(Terminal terminal) => new CaptureCommands(terminal).Decode();

    public static Command Compare(Terminal terminal) => new CaptureCommands(terminal).Compare();

    Command Check()
    {
        var outputs = new ReportOptions();
        var policyFile = new Option<string?>("--policy")
        {
            Description = "A TOML file with any of [rules], [accept] and [limits]. A target file will do.",
            HelpName = "FILE",
        };
        var command = outputs.AddTo(
            new("check", "Judge waveforms from a logic analyser, an oscilloscope or a simulator.")
            {
                files,
                scl,
                sda,
                mode,
                rate,
                supply,
                smbus,
                pec,
                policyFile,
            }
        );
        command.SetAction(parsed =>
        {
            outputs.Check(parsed, [.. parsed.GetRequiredValue(files), parsed.GetValue(policyFile) ?? ""]);
            if (parsed.GetValue(policyFile) is { } path && TargetFile.LoadPolicy(path) is var (policy, limits))
                terms = new() { Policy = policy, OwnLimits = limits };
            var clock = Stopwatch.StartNew();
            List<CaptureReport> reports = [];
            var refusals = ForEach(parsed, terminal, (capture, _) => reports.Add(capture.Check()));
            var (batch, elapsed) = (new CaptureBatch([.. reports], refusals) { Policy = terms.Policy }, clock.Elapsed);
            var code = outputs.Publish(
                parsed,
                terminal,
                batch.Conclusion,
                folder => Evidence.SaveExcerpts(batch, folder),
                saved =>
                    new(
                        () => terminal.Render(page => CaptureText.Write(page, batch, saved)),
                        () => CaptureJson.Render(batch, elapsed, saved),
                        () => Digest.Of(batch, elapsed, saved)
                    )
            );
            return (int)(refusals.Count > 0 ? ExitCode.CouldNotRun : code);
        });
        return command;
    }

    Command Decode()
    {
        var command = new Command("decode", "Print the transactions in waveforms, one a line.")
        {
            files,
            scl,
            sda,
            mode,
            rate,
            supply,
        };
        command.SetAction(parsed =>
        {
            var isAnyEmpty = false;

            // On a terminal the transactions show the progress, and a bar would be drawn over them.
            var refusals = ForEach(
                parsed,
                terminal.IsLive ? terminal with { IsLive = false, Error = TextWriter.Null } : terminal,
                (capture, isOneOfSeveral) =>
                {
                    if (isOneOfSeveral)
                        terminal.Note($"decoding {capture.Name}");
                    var (transactions, notes) = capture.Decode(terminal.Output);
                    foreach (var note in notes)
                        terminal.Note($"{capture.Name}: {note}");
                    isAnyEmpty |= transactions == 0;
                }
            );
            return (int)(
                refusals.Count > 0 ? ExitCode.CouldNotRun
                : isAnyEmpty ? ExitCode.NothingJudged
                : ExitCode.NoErrors
            );
        });
        return command;
    }

    Command Compare()
    {
        var (target, outputs) = (Arguments.Target(), new ReportOptions());
        var command = new Command(
            "compare",
            "Play the master's side of waveforms to a slave, and compare its answers with the captured ones."
        )
        {
            target,
            files,
            scl,
            sda,
            mode,
            rate,
            supply,
            outputs.Json,
        };
        command.SetAction(parsed =>
        {
            outputs.Check(parsed, parsed.GetRequiredValue(files));
            var name = parsed.GetRequiredValue(target);
            var slave = TargetLoader.Load(name, parsed.GetValue(mode));
            var behaviour = slave.Behaviour
                ?? throw new InputException(
                    $"{name}: this is a master, and only a slave can be compared with a capture."
                );
            List<Comparison> comparisons = [];
            var refusals = ForEach(parsed, terminal, (capture, _) =>
            {
                // A model has no mode of its own, and takes the capture's.
                var recording = new Recording(capture.Name);
                var captured = capture.Messages(recording.Add);
                var comparison = Comparing.Compare(
                    TargetLoader.IsModel(name) ? TargetLoader.Load(name, captured) : slave,
                    behaviour,
                    recording
                );
                comparisons.Add(
                    TargetLoader.IsModel(name) || !(captured > slave.Bench.Mode)
                        ? comparison
                        : comparison with
                        {
                            Notes =
                            [
                                .. comparison.Notes,
                                $"The capture is in {captured!.Value.Name()} mode, and was played at the target's slower rate.",
                            ],
                        }
                );
            });
            var report = new ComparisonReport(slave.Name, [.. comparisons]);
            var code = outputs.Show(
                parsed,
                terminal,
                report.Conclusion,
                new(() => comparisons.Count == 0 ? "" : terminal.Render(report.Write), report.Json)
            );
            return (int)(refusals.Count > 0 ? ExitCode.CouldNotRun : code);
        });
        return command;
    }

    /// <summary>Gives the reason for each file that was refused.</summary>
    ValueList<string> ForEach(ParseResult parsed, Terminal watcher, Action<OpenCapture, bool> use)
    {
        using var progress = new ProgressDisplay(watcher, quietAtFirst: true);
        var paths = parsed.GetRequiredValue(files);
        var current = "";
        var options = terms with
        {
            Scl = parsed.GetValue(scl),
            Sda = parsed.GetValue(sda),
            Mode = parsed.GetValue(mode),
            Profile =
                (parsed.GetValue(smbus) ? Profile.Smbus : Profile.None)
                | (parsed.GetValue(pec) ? Profile.Pec : Profile.None),
            SampleRate = parsed.GetValue(rate),
            Supply = parsed.GetValue(supply),
            StandardInput = terminal.Input,
            Progress = (purpose, share) => progress.Show(current + purpose, share),
        };
        var refusals = OpenCapture.ForEach(paths, options, capture =>
        {
            var isOneOfSeveral = capture.FileCount < paths.Length;
            current = isOneOfSeveral ? Page.Printable(Path.GetFileName(capture.Name)) + ", " : "";
            use(capture, isOneOfSeveral);
            current = "";
        });
        progress.Dispose();
        foreach (var refusal in refusals)
            terminal.Complain(refusal);
        return refusals;
    }
}
