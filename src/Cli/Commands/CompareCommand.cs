using System.CommandLine;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>The command <c>compare</c>, which holds a slave's answers against those of a captured one.</summary>
internal sealed class CompareCommand(Terminal terminal)
{
    const string Description =
        "Play the master's side of waveforms to a slave, and compare its answers with the captured ones.";

    readonly Argument<string> target = CommonOptions.Target();
    readonly CaptureArguments captures = new(terminal);
    readonly ReportOptions reports = new();

    public Command Define()
    {
        var command = new Command("compare", Description) { target };
        captures.AddTo(command);
        command.Add(reports.Json);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        reports.Validate(parsed, captures.Paths(parsed));
        var options = captures.Options(parsed);
        var name = parsed.GetRequiredValue(target);
        var slave = TargetLoader.Load(name, options.Mode);
        if (slave.Behaviour is not { } behaviour)
            throw new InputException($"{name}: this is a master, and only a slave can be compared with a capture.");

        List<Comparison> comparisons = [];
        var refusals = captures.ForEach(parsed, options, (capture, _) =>
        {
            var comparison = Compare(capture, name, slave, behaviour);
            comparisons.Add(comparison);
        });
        var report = new ComparisonReport(slave.Name, [.. comparisons]);
        var code = reports.Write(parsed, terminal, RenderableReport.Of(report, terminal));
        return refusals.Count > 0 ? ExitCode.CouldNotRun : code;
    }

    static Comparison Compare(OpenedCapture capture, string name, Target slave, Behaviour behaviour)
    {
        var recording = new Recording(capture.Name);
        var capturedMode = capture.Messages(recording.Add);

        // A model has no mode of its own, so it is loaded again in the capture's.
        if (TargetLoader.IsModel(name))
            return CaptureComparer.Compare(TargetLoader.Load(name, capturedMode), behaviour, recording);

        var comparison = CaptureComparer.Compare(slave, behaviour, recording);
        if (capturedMode is not { } mode || mode <= slave.Bench.Mode)
            return comparison;
        var note = $"The capture is in {mode.Name()} mode, and was played at the target's slower rate.";
        return comparison with { Notes = [.. comparison.Notes, note] };
    }
}
