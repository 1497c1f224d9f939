using System.CommandLine;
using System.Diagnostics;
using I2cConformance.Captures;

namespace I2cConformance.Cli;

/// <summary>The command <c>check</c>, which judges captures by the rules.</summary>
internal sealed class CheckCommand(Terminal terminal)
{
    readonly CaptureArguments captures = new(terminal);
    readonly ReportOptions reports = new();
    readonly Option<bool> smbus = CommonOptions.Flag("--smbus", "Apply SMBus's time limits too.");

    readonly Option<bool> pec = CommonOptions.Flag(
        "--pec",
        "Every transaction with data ends with SMBus's packet error code."
    );

    readonly Option<string?> policyFile = CommonOptions.Text(
        "--policy",
        "FILE",
        "A TOML file with any of [rules], [accept] and [limits]. A target file will do."
    );

    public Command Define()
    {
        var command = new Command("check", "Judge waveforms from a logic analyser, an oscilloscope or a simulator.");
        captures.AddTo(command);
        command.Add(smbus);
        command.Add(pec);
        command.Add(policyFile);
        reports.AddTo(command);
        command.SetAction(parsed => (int)Run(parsed));
        return command;
    }

    ExitCode Run(ParseResult parsed)
    {
        reports.Validate(parsed, [.. captures.Paths(parsed), parsed.GetValue(policyFile) ?? ""]);
        var options = CheckOptions(parsed);

        var clock = Stopwatch.StartNew();
        List<CaptureReport> checkedCaptures = [];
        var refusals = captures.ForEach(parsed, options, (capture, _) => checkedCaptures.Add(capture.Check()));
        var batch = new CaptureResults([.. checkedCaptures], refusals) { Policy = options.Policy };
        var elapsed = clock.Elapsed;

        var code = reports.SaveAndWrite(
            parsed,
            terminal,
            save: folder => Evidence.SaveExcerpts(batch, folder),
            render: saved => RenderableReport.Of(batch, saved, elapsed, terminal)
        );
        return refusals.Count > 0 ? ExitCode.CouldNotRun : code;
    }

    CaptureOptions CheckOptions(ParseResult parsed)
    {
        var smbusProfile = parsed.GetValue(smbus) ? Profile.Smbus : Profile.None;
        var pecProfile = parsed.GetValue(pec) ? Profile.Pec : Profile.None;
        var options = captures.Options(parsed) with { Profile = smbusProfile | pecProfile };
        if (parsed.GetValue(policyFile) is not { } path)
            return options;
        var (policy, ownLimits) = TargetFile.LoadPolicy(path);
        return options with { Policy = policy, OwnLimits = ownLimits };
    }
}
