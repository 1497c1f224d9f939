using System.CommandLine;

namespace I2cConformance.Cli;

/// <summary>What <c>test</c> and <c>replay</c> share: the arguments that load a target and report on it.</summary>
internal sealed class TargetArguments(Terminal terminal)
{
    public Argument<string> Name { get; } = CommonOptions.Target();

    public Option<Mode?> Mode { get; } = CommonOptions.Mode("The default is the target's own.");

    public Option<bool> Signals { get; } =
        CommonOptions.Flag("--signals", "Put an HDL design's own signals in each waveform.");

    public ReportOptions Reports { get; } = new();

    /// <param name="parsed">The command line.</param>
    /// <param name="caseFiles">The command's other input files.</param>
    /// <exception cref="InputException">The target cannot be loaded, or does not suit the options.</exception>
    public Target Load(ParseResult parsed, string[] caseFiles)
    {
        var name = parsed.GetRequiredValue(Name);
        Reports.Validate(parsed, [name, .. caseFiles]);
        var target = TargetLoader.Load(name, parsed.GetValue(Mode));
        if (parsed.GetValue(Signals) && target is not WorkerTarget { TracedBuild: not null })
            throw new InputException($"--signals: {target.Name} is not an HDL design.");
        return target;
    }

    /// <summary>Saves the counterexamples, but for those among the known cases, and writes the report.</summary>
    public ExitCode WriteReport(ParseResult parsed, Target target, Report report, IEnumerable<SavedCase> knownCases)
    {
        var knownPaths = knownCases
            .DistinctBy(known => known.Case)
            .ToDictionary(known => known.Case, known => known.Name);
        SignalDumper? dumpSignals = parsed.GetValue(Signals) ? ((WorkerTarget)target).DumpSignals : null;
        var replay = new ReplayHint(parsed.GetRequiredValue(Name), parsed.GetValue(Mode));
        return Reports.SaveAndWrite(
            parsed,
            terminal,
            save: folder => Evidence.SaveWithSignals(report, folder, knownPaths, dumpSignals),
            render: saved => RenderableReport.Of(report, saved, replay, terminal)
        );
    }
}
